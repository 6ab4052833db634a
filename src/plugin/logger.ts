import type { Logger } from '../api/types.ts'
import type { Place, Problem } from '../errors.ts'
import type { Log } from '../log.ts'

export function loggerFor(name: string, log: Log, place?: Place): Logger {
  const problem = (text: string): Problem => ({ file: place?.file, line: place?.line, message: `${name}: ${text}` })
  return {
    debug: (message) => log.debug(`${name}: ${message}`),
    info: (message) => log.info(`${name}: ${message}`),
    warn: (message) => log.warn(problem(message)),
    error: (message) => log.error(problem(message)),
  }
}
