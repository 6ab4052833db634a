import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Log } from '../../../src/log.ts'
import {
  OTHER_LOCKFILES,
  PACKAGE_ARCHIVE,
  PNPM_SETTINGS,
  WRANGLER_FILES,
  wranglerFileIn,
} from '../../source/own-files.ts'

const TOOLING = [
  'node_modules',
  '_site',
  'vendor',
  'package.json',
  'package-lock.json',
  ...WRANGLER_FILES,
  ...OTHER_LOCKFILES,
  PNPM_SETTINGS,
]

/** The names at the top of a site that are its own, and not a tool's. */
export function contentOf(site: string): string[] {
  return readdirSync(site)
    .filter((name) => !name.startsWith('.') && !TOOLING.includes(name) && !PACKAGE_ARCHIVE.test(name))
    .sort()
}

/** The list that `init` wrote falls behind as a site grows. Reading it as text spares each rebuild the loading of wrangler. */
export function warnOfUnwatched(site: string, log: Log): void {
  const file = wranglerFileIn(site)
  const text = file === undefined ? '' : readFileSync(join(site, file), 'utf8')
  const unwatched = contentOf(site).filter((name) => !text.includes(JSON.stringify(name).slice(1, -1)))
  if (!text.includes('watch_dir') || unwatched.length === 0) return
  log.warn({
    file,
    message: `"wrangler dev" will not notice edits to ${unwatched.join(', ')}.`,
    remedy: 'Add them to "watch_dir", or use "npx edgewick dev".',
  })
}
