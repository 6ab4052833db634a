import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import type { Credits } from '../../../src/plugin/module.ts'
import { toPlainHash } from '../../../src/values/types.ts'
import { foldersAbove } from '../../source/input/folders-above.ts'
import { isInstalledPackage } from '../../source/themes/installed.ts'

/** The entry of an npm package that the site has installed. */
export async function findPackage(name: string, root: string): Promise<string | undefined> {
  if (!isInstalledPackage(root, name)) return undefined

  // Node's own resolver for `import` cannot start from another folder.
  let entry: string | undefined
  await build({
    stdin: { contents: '' },
    platform: 'node',
    bundle: true,
    write: false,
    logLevel: 'silent',
    plugins: [
      {
        name: 'find',
        setup: (bundler) =>
          bundler.onStart(async () => {
            const { path, external } = await bundler.resolve(name, { kind: 'import-statement', resolveDir: root })
            entry = path && !external ? path : undefined
          }),
      },
    ],
  })
  return entry
}

/** From the nearest package.json with a name, in the folders that `isOwn` accepts. */
export function creditsFor(entry: string, isOwn: (folder: string) => boolean): Credits | undefined {
  const text = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined)
  for (const folder of foldersAbove(entry).filter(isOwn)) {
    const { name, version, author, homepage } = readManifest(join(folder, 'package.json'))
    if (typeof name !== 'string') continue
    // npm's short form is "Name <mail> (url)".
    const person = text(author)?.replace(/\s*[<(].*/, '') ?? text(toPlainHash(author).name)
    return { name, version: text(version), author: person, homepage: text(homepage) }
  }
  return undefined
}

function readManifest(path: string): Record<string, unknown> {
  try {
    return toPlainHash(JSON.parse(readFileSync(path, 'utf8')))
  } catch {
    return {}
  }
}
