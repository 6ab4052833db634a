import { existsSync, readFileSync } from 'node:fs'
import { basename, dirname, join, relative, resolve, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { messageOf, SiteError } from '../../../src/errors.ts'

type Section = Record<string, string | boolean>
type PackageFile = Partial<Record<'scripts' | 'dependencies' | 'devDependencies' | 'allowScripts', Section>>

/** Edgewick's own folder: a checkout, or the installed package. */
export const PACKAGE_ROOT = dirname(fileURLToPath(import.meta.resolve('edgewick/package.json')))

const readJson = <T>(...path: string[]): T => JSON.parse(readFileSync(join(...path), 'utf8'))

/** How the site can install the Edgewick that is running, wherever that came from. */
function ownSource(site: string, version: string): string {
  const local = (path: string): string => `file:${relative(site, path).split(sep).join('/')}`
  const modules = dirname(PACKAGE_ROOT)
  if (basename(modules) !== 'node_modules') return local(PACKAGE_ROOT)
  if (!existsSync(join(modules, '.package-lock.json'))) return `^${version}`
  const { packages } = readJson<{ packages: Record<string, { resolved?: string }> }>(modules, '.package-lock.json')
  const origin = packages['node_modules/edgewick']?.resolved ?? ''
  if (origin.startsWith('file:')) return local(resolve(modules, '..', origin.slice('file:'.length)))
  return origin === '' || origin.includes('/edgewick/-/') ? `^${version}` : origin
}

function parse(text: string): PackageFile {
  try {
    return { ...JSON.parse(text.replace(/^\uFEFF/, '')) }
  } catch (error) {
    throw new SiteError(messageOf(error), { file: 'package.json', remedy: 'Correct the JSON, and run init again.' })
  }
}

/** The site's package.json with what it lacks, in its own layout. Nothing that it has is changed. */
export function completePackageFile(site: string, text = '{\n  "private": true\n}\n'): string {
  const own = readJson<Required<PackageFile> & { version: string }>(PACKAGE_ROOT, 'package.json')
  const wanted: PackageFile = {
    scripts: { dev: 'edgewick dev', deploy: 'edgewick deploy', preview: 'edgewick preview' },
    // With the `node` package, `npx wrangler` works on a machine whose own Node is too old for it.
    devDependencies: {
      edgewick: ownSource(site, own.version),
      node: String(own.devDependencies.node),
      wrangler: String(own.dependencies.wrangler),
    },
    allowScripts: own.allowScripts,
  }
  const file = parse(text)
  const before = JSON.stringify(file)
  for (const [name, entries] of Object.entries(wanted) as [keyof PackageFile, Section][]) {
    const present = { ...file[name], ...(name === 'devDependencies' && file.dependencies) }
    const missing = Object.entries(entries).filter(([key]) => !Object.hasOwn(present, key))
    if (missing.length > 0) file[name] = { ...file[name], ...Object.fromEntries(missing) }
  }
  if (JSON.stringify(file) === before) return text
  const completed = `${JSON.stringify(file, null, /^[ \t]+/m.exec(text)?.[0] ?? 2)}\n`
  return text.includes('\r\n') ? completed.replaceAll('\n', '\r\n') : completed
}
