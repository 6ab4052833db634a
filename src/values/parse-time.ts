import { MONTHS } from './strftime.ts'
import { MINUTE, Time, type Zone } from './time.ts'

/** The only names that `Time.parse` knows. It takes a time in any other zone for local. */
const ZONE_HOURS: Record<string, number> = {
  z: 0,
  ut: 0,
  utc: 0,
  gmt: 0,
  edt: -4,
  est: -5,
  cdt: -5,
  cst: -6,
  mdt: -6,
  mst: -7,
  pdt: -7,
  pst: -8,
}

const MONTH_NAMES = MONTHS.map((name) => name.slice(0, 3).toLowerCase())
/** Ruby passes over whatever touches a day or a month, so "4." and "4th" are days, and "marzo" is March. */
const TAIL = "[^-\\d ']*"
const MONTH = `(?<month>${MONTH_NAMES.join('|')})${TAIL}`
const YEAR = "(?: ?,? ?'?(?<year>\\d+))?"
/** Ruby takes a time with any other offset, such as "+800" or "GMT+8", for local. */
const ZONE = `[+-]\\d\\d(?::?\\d\\d){0,2}(?![\\d:])|(?:${Object.keys(ZONE_HOURS).join('|')})\\b(?![+-]\\d)`

const CLOCK = new RegExp(
  '(?<hour>\\d{1,2})(?:[:h](?<minute>\\d{1,2})(?::(?<second>\\d{1,2})(?<fraction>[.,]\\d+)?)?|h\\b|(?= ?[ap]\\.?m\\b))' +
    `(?: ?(?<half>[ap])\\.?m\\b\\.?)?(?: ?(?<zone>${ZONE})| ?(?<otherZone>(?:gmt|utc?)?[+-][\\d:]+|(?!${MONTH_NAMES.join('|')})[a-z]{3,4}\\b))?`,
)

/** The spellings that Ruby's `Time.parse` knows, in the order in which it prefers them. */
const CALENDARS = [
  `(?<!\\d)(?<day>\\d+)${TAIL} ?${MONTH}${YEAR}`,
  `\\b${MONTH} ?'?(?<day>\\d+)${TAIL}${YEAR}`,
  '(?<!\\d)(?<year>\\d+)[-/.] ?(?<month>\\d{1,2})[-/.] ?(?<day>\\d+)',
  `(?<!\\d)(?<day>\\d+)-${MONTH}-(?<year>\\d+)`,
  `\\b${MONTH}-(?<day>\\d+)(?:-(?<year>\\d+))?`,
  '(?<year>\\d{4})/(?<month>\\d{1,2})',
  '(?<month>\\d{1,2})/(?<day>\\d+)',
  '(?<!\\d)(?<year>\\d{4})(?<month>\\d\\d)(?<day>\\d\\d)(?:t?(?<hour>\\d\\d)(?<minute>\\d\\d)(?<second>\\d\\d)?(?<zone>z|[+-]\\d{4})?)?(?!\\d)',
  '^(?<year>\\d\\d)(?<month>\\d\\d)(?<day>\\d\\d)$',
  `\\b${MONTH}`,
].map((source) => new RegExp(source))

const PLAIN_DATE = /^(?<year>\d{4})-(?<month>\d\d?)-(?<day>\d\d?)$/
const LONGEST_DATE = 128
/** Well within what a Date can hold. */
const LAST_YEAR = 99_999

/** The groups of the patterns above, and in `unread` what none of them took. */
export type DateFields = Partial<Record<string, string>>

export function readDateFields(source: string): DateFields | undefined {
  if (source.length > LONGEST_DATE) return undefined
  const plain = PLAIN_DATE.exec(source)?.groups
  if (plain) return plain
  const text = source.toLowerCase().replace(/\s+/g, ' ')
  const clock = CLOCK.exec(text)
  const rest = clock ? text.replace(clock[0], ' ').replace(/ +/g, ' ') : text
  for (const pattern of CALENDARS) {
    const calendar = pattern.exec(rest)
    if (!calendar) continue
    const fields: DateFields = { ...calendar.groups, ...clock?.groups, unread: rest.replace(calendar[0], ' ').trim() }
    // A long number is the year, wherever it stands.
    if (fields.day && fields.day.length > 2) [fields.day, fields.year] = [fields.year, fields.day]
    const isLoneHour = fields.day && !fields.hour && /^(?:1?\d|0\d|2[0-4])$/.test(fields.unread ?? '')
    return isLoneHour ? { ...fields, hour: fields.unread } : fields
  }
  return clock?.groups
}

/** Minutes east of UTC. */
function parseOffset(zone: string): number {
  const [, sign, hours, minutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(zone) ?? []
  if (!sign) return (ZONE_HOURS[zone] ?? 0) * 60
  const total = Number(hours) * 60 + Number(minutes)
  return sign === '-' ? -total || 0 : total
}

function fullYear(year: string): number {
  return year.length > 2 ? Number(year) : Number(year) + (Number(year) < 69 ? 2000 : 1900)
}

/** Reads a date as Ruby's `Time.parse` does. `now` supplies a missing year or day. */
export function parseTime(source: string, zone: Zone, now: Time): Time | undefined {
  const fields = readDateFields(source)
  if (!fields) return undefined
  const today = now.wallClock
  const year = fields.year ? fullYear(fields.year) : today.getUTCFullYear()
  const month = fields.month ? Number(fields.month) || MONTH_NAMES.indexOf(fields.month) + 1 : today.getUTCMonth() + 1
  const day = Number(fields.day ?? (fields.month ? 1 : today.getUTCDate()))
  const [minute, second] = [Number(fields.minute ?? 0), Number(fields.second ?? 0)]
  let hour = Number(fields.hour ?? 0)
  if (fields.half) hour = (hour % 12) + (fields.half === 'p' ? 12 : 0)
  if (month < 1 || month > 12 || day < 1 || day > 31 || hour > 24 || minute > 59 || second > 60) return undefined

  const milliseconds = Number(fields.fraction?.slice(1, 4).padEnd(3, '0') ?? 0)
  const wallClock = Date.UTC(year, month - 1, day, hour, minute, second, milliseconds)
  if (year > LAST_YEAR) return undefined
  if (fields.zone === undefined) return zone.fromWallClock(wallClock)
  if (/^(?:z|utc?)$/.test(fields.zone)) return new Time(wallClock, 0, 'utc')
  const offset = parseOffset(fields.zone)
  const local = zone.at(wallClock - offset * MINUTE)
  return local.offset === offset ? local : new Time(local.getTime(), offset, 'fixed')
}
