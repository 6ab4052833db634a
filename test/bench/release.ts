import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { linkPackages } from '../support/command.ts'
import { CHECKOUT, temporaryFolder } from '../support/site.ts'

/** The commit that figures are compared with, unless `--release` names another. */
export const RELEASE = 'd95bd6f'

/** The `edgewick` command of a commit, on this checkout's packages. */
export function commandOf(commit) {
  const folder = temporaryFolder()
  const input = execFileSync('git', ['archive', commit], { cwd: CHECKOUT, maxBuffer: 2 ** 30 })
  execFileSync('tar', ['-x', '-C', folder], { input })
  linkPackages(folder)
  return [process.execPath, join(folder, 'bin/edgewick.js')]
}
