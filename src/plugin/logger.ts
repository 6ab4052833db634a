import type { Logger } from '../api/types.ts'
import type { Place } from '../errors.ts'
import type { Log } from '../log.ts'

export function loggerFor(name: string, log: Log, place?: Place): Logger {
  return {
    debug: (message) => log.debug(`${name}: ${message}`),
    info: (message) => log.info(`${name}: ${message}`),
    warn: (message) => log.warn({ file: place?.file, line: place?.line, message: `${name}: ${message}` }),
  }
}
