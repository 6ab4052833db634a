import { fork } from 'node:child_process'
import { mkdtempSync, openSync, readFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { SiteError } from '../../../src/errors.ts'
import type { Log } from '../../../src/log.ts'

const MARK = 'EDGEWICK_DETACHED'

/** This process is the one that `detach` started. */
export const isDetached = process.env[MARK] !== undefined

/** Runs this same command in the background, and returns once it has sent its address. */
export async function detach(log: Log): Promise<void> {
  const logFile = join(mkdtempSync(join(tmpdir(), 'edgewick-')), 'dev.log')
  const output = openSync(logFile, 'a')
  const [, launcher = '', ...words] = process.argv
  const child = fork(launcher, words, {
    detached: true,
    stdio: ['ignore', output, output, 'ipc'],
    env: { ...process.env, [MARK]: '1' },
  })
  const url = await new Promise((resolve) => child.once('message', resolve).once('exit', () => resolve(undefined)))
  if (url === undefined) throw new SiteError(`The server did not start.\n${readFileSync(logFile, 'utf8').trimEnd()}`)
  child.disconnect()
  child.unref()
  log.info(`Serving at ${url} in the background, with its log in ${logFile}. To stop it, run "kill ${child.pid}".`)
}
