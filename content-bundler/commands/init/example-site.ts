import { appendFileSync, cpSync, existsSync } from 'node:fs'
import { join } from 'node:path'
import { PACKAGE_ROOT } from './own-package.ts'

/** The files of Edgewick's that Jekyll would publish. */
export const copiedByJekyll = (lockfiles = ['package-lock.json']): string =>
  ['wrangler.toml', 'package.json', ...lockfiles].join(', ')

/** Files that are there already stay as they are. */
export function copyExampleSite(site: string, lockfiles?: string[]): void {
  const config = join(site, '_config.yml')
  const hadConfig = existsSync(config)
  cpSync(join(PACKAGE_ROOT, 'examples/site'), site, { recursive: true, force: false })
  if (!hadConfig) appendFileSync(config, `\nexclude: [${copiedByJekyll(lockfiles)}]\n`)
}
