import { SiteError, toProblem } from '../../src/errors.ts'
import type { Log } from '../../src/log.ts'

/** A file with a fault is reported and left out; the rest of the site goes on. */
export function attempt<T>(log: Log, work: () => T): T | undefined {
  try {
    return work()
  } catch (error) {
    if (!(error instanceof SiteError)) throw error
    log.error(toProblem(error))
    return undefined
  }
}
