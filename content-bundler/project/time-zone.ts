import type { Problem } from '../../src/errors.ts'
import type { Log } from '../../src/log.ts'
import { statesOffset } from '../../src/values/posix-zone.ts'
import { strftime } from '../../src/values/strftime.ts'
import { toText } from '../../src/values/text.ts'
import { Zone } from '../../src/values/time.ts'
import type { Hash } from '../../src/values/types.ts'
import { databaseNameOf, intlNameOf } from '../../src/values/zone-rules.ts'

const MOVES_POSTS = 'That can change the dates in the addresses of posts.'

/** Where the C library's reading is not what the name seems to say. */
function surpriseIn(zone: Zone): Problem | undefined {
  const { name } = zone
  if (/^utc$/i.test(name) || databaseNameOf(name) !== undefined) return undefined
  const remedy = `Use an IANA name, such as ${(name.includes('/') && intlNameOf(name)) || 'Europe/Paris'}. ${MOVES_POSTS}`
  if (!statesOffset(name)) return { message: `"${name}" is not a time zone. Dates are in UTC, as in Jekyll.`, remedy }
  const time = zone.at(0)
  if (!/^(?:UTC|GMT)/i.test(name) || time.offset === 0) return undefined
  const offset = strftime(time, '%:z')
  return { message: `The time zone "${name}" counts westwards. Dates have the offset ${offset}, as in Jekyll.`, remedy }
}

export function zoneOf(config: Hash, log: Log): Zone {
  const zone = new Zone(toText(config.timezone || 'UTC'))
  const surprise = surpriseIn(zone)
  if (surprise) log.warn({ file: '_config.yml', ...surprise })
  return zone
}
