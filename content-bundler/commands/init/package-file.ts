import { messageOf, SiteError } from '../../../src/errors.ts'
import { OWN_MANIFEST } from './own-package.ts'

type Section = Record<string, string | boolean>
type SectionName = 'scripts' | 'dependencies' | 'devDependencies' | 'allowScripts'
type PackageFile = Partial<Record<SectionName, Section>> & { packageManager?: string }

export const NEW_PACKAGE_FILE = '{\n  "private": true\n}\n'

export function parsePackageFile(text: string): PackageFile {
  try {
    return { ...JSON.parse(text.replace(/^\uFEFF/, '')) }
  } catch (error) {
    throw new SiteError(messageOf(error), { file: 'package.json', remedy: 'Correct the JSON, and run init again.' })
  }
}

export function edgewickIn({ dependencies, devDependencies }: PackageFile): string | undefined {
  return (dependencies?.edgewick ?? devDependencies?.edgewick)?.toString()
}

/** The site's package.json with what it lacks, in its own layout. Of what it has, only Edgewick's source may change. */
export function completePackageFile(text: string, edgewick: string, usesNpm: boolean): string {
  const { dependencies, devDependencies, allowScripts } = OWN_MANIFEST
  const wanted: Partial<Record<SectionName, Section>> = {
    scripts: { dev: 'edgewick dev', deploy: 'edgewick deploy', preview: 'edgewick preview' },
    // With the `node` package, `npx wrangler` works on a machine whose own Node is too old for it. That takes an install
    // script, and only npm reads `allowScripts`.
    devDependencies: { edgewick, ...(usesNpm && { node: devDependencies.node }), wrangler: dependencies.wrangler },
    ...(usesNpm && { allowScripts }),
  }
  const file = parsePackageFile(text)
  const before = JSON.stringify(file)
  for (const section of [file.dependencies, file.devDependencies]) if (section?.edgewick) section.edgewick = edgewick
  for (const [name, entries] of Object.entries(wanted) as [SectionName, Section][]) {
    const present = { ...file[name], ...(name === 'devDependencies' && file.dependencies) }
    const missing = Object.entries(entries).filter(([key]) => !Object.hasOwn(present, key))
    if (missing.length > 0) file[name] = { ...file[name], ...Object.fromEntries(missing) }
  }
  if (JSON.stringify(file) === before) return text
  const completed = `${JSON.stringify(file, null, /^[ \t]+/m.exec(text)?.[0] ?? 2)}\n`
  return text.includes('\r\n') ? completed.replaceAll('\n', '\r\n') : completed
}
