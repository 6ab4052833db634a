import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { SourceFiles } from './input/source-files.ts'

/** In the order in which wrangler looks for them. */
export const WRANGLER_FILES = ['wrangler.json', 'wrangler.jsonc', 'wrangler.toml']
export const WORKFLOW_FILE = '.github/workflows/edgewick.yml'
export const OTHER_LOCKFILES = ['pnpm-lock.yaml', 'yarn.lock', 'bun.lock', 'bun.lockb']
export const PNPM_SETTINGS = 'pnpm-workspace.yaml'
/** Where `init` keeps Edgewick's package. Jekyll passes over a name that starts with a dot. */
export const PACKAGE_FOLDER = '.edgewick-package'
export const PACKAGE_ARCHIVE = /^edgewick-\d.*\.tgz$/

/** The name of the one that wrangler would read there. */
export function wranglerFileIn(folder: string): string | undefined {
  return WRANGLER_FILES.find((name) => existsSync(join(folder, name)))
}

/** Files that are in the source only to run Edgewick. Jekyll would publish them; Edgewick does not. */
export function ownFiles(files: SourceFiles): string[] {
  const mentionsEdgewick = (path: string): boolean =>
    files.isFile(path) && files.remember(path, 'own', () => files.text(path).includes('edgewick'))
  const setup = [
    ...WRANGLER_FILES,
    WORKFLOW_FILE,
    '.gitignore',
    'package.json',
    'package-lock.json',
    ...OTHER_LOCKFILES,
    PNPM_SETTINGS,
  ]
  const archives = files.list('').filter(({ name }) => PACKAGE_ARCHIVE.test(name))
  return [...setup.filter(mentionsEdgewick), PACKAGE_FOLDER, ...archives.map(({ name }) => name)]
}

/** Something in the folder runs Edgewick. To have the package installed is not enough: that is how a new user starts. */
export function isSetUpForEdgewick(folder: string): boolean {
  const has = (name: string, mention: RegExp): boolean =>
    existsSync(join(folder, name)) && mention.test(readFileSync(join(folder, name), 'utf8'))
  return (
    [...WRANGLER_FILES, WORKFLOW_FILE].some((name) => has(name, /edgewick/)) ||
    has('package.json', /"scripts"\s*:\s*\{[^}]*\bedgewick\b/)
  )
}
