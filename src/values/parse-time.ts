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
const MONTH = `(?<month>${MONTH_NAMES.join('|')})[a-z]*\\.?`
const ORDINAL = '(?:st|nd|rd|th)?'
const OFFSET = '(?:gmt|utc)?[+-]\\d{1,2}(?::?\\d{1,2})?'

const CLOCK = new RegExp(
  `(?<hour>\\d{1,2})(?::(?<minute>\\d{1,2})(?::(?<second>\\d{1,2})(?<fraction>[.,]\\d+)?)?|(?= ?[ap]\\.?m\\b))` +
    `(?: ?(?<half>[ap])\\.?m\\b\\.?)?(?: ?(?<zone>${OFFSET}|(?:${Object.keys(ZONE_HOURS).join('|')})\\b)| ?(?!${MONTH_NAMES.join('|')})[a-z]{3,4}\\b)?`,
)

/** The spellings that Ruby's `Time.parse` knows, in the order in which it prefers them. */
const CALENDARS = [
  `(?<!\\d)(?<day>\\d{1,2})${ORDINAL} ?${MONTH}(?:,? ?'?(?<year>\\d{2,4}))?`,
  `(?<year>\\d{4}),? ${MONTH}(?: (?<day>\\d{1,2}))?`,
  `\\b${MONTH} ?(?<day>\\d{1,2})(?!\\d)${ORDINAL}(?: ?,? ?'?(?<year>\\d{2,4}))?`,
  `\\b${MONTH},? ?(?<year>\\d{4})`,
  '(?<!\\d)(?<day>\\d{1,2})[-/.](?<month>\\d{1,2})[-/.](?<year>\\d{4})',
  '(?<year>\\d{2,4})[-/.] ?(?<month>\\d{1,2})[-/.] ?(?<day>\\d{1,2})',
  `(?<year>\\d{4})-${MONTH}-(?<day>\\d{1,2})`,
  `(?<day>\\d{1,2})-${MONTH}-(?<year>\\d{2,4})`,
  '(?<year>\\d{4})/(?<month>\\d{1,2})',
  '(?<month>\\d{1,2})/(?<year>\\d{4})',
  '(?<month>\\d{1,2})/(?<day>\\d{1,2})',
  '(?<!\\d)(?<year>\\d{4})(?<month>\\d\\d)(?<day>\\d\\d)(?:t?(?<hour>\\d\\d)(?<minute>\\d\\d)(?<second>\\d\\d)?(?<zone>z|[+-]\\d{4})?)?(?!\\d)',
  `\\b${MONTH}`,
].map((source) => new RegExp(source))

const PLAIN_DATE = /^(?<year>\d{4})-(?<month>\d\d?)-(?<day>\d\d?)$/
const LONGEST_DATE = 128

type Fields = Partial<Record<string, string>>

function readFields(source: string): Fields | undefined {
  const plain = PLAIN_DATE.exec(source)?.groups
  if (plain) return plain
  const text = source.toLowerCase().replace(/\s+/g, ' ')
  const clock = CLOCK.exec(text)
  const rest = clock ? text.replace(clock[0], ' ').replace(/ +/g, ' ') : text
  for (const pattern of CALENDARS) {
    const calendar = pattern.exec(rest)?.groups
    if (calendar) return { ...calendar, ...clock?.groups }
  }
  return clock?.groups
}

/** Minutes east of UTC. */
export function parseOffset(zone: string): number {
  const [, sign, digits = '', minutes] = /([+-])(\d+)(?::(\d+))?/.exec(zone) ?? []
  if (!sign) return (ZONE_HOURS[zone] ?? 0) * 60
  const joined = minutes === undefined && digits.length > 2
  const total = joined ? Number(digits.slice(0, -2)) * 60 + Number(digits.slice(-2)) : +digits * 60 + +(minutes ?? 0)
  return sign === '-' ? -total || 0 : total
}

function fullYear(year: string): number {
  return year.length > 2 ? Number(year) : Number(year) + (Number(year) < 69 ? 2000 : 1900)
}

/** Reads a date as Ruby's `Time.parse` does. `now` supplies a missing year or day. */
export function parseTime(source: string, zone: Zone, now: Time): Time | undefined {
  const fields = source.length <= LONGEST_DATE ? readFields(source) : undefined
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
  if (fields.zone === undefined) return zone.fromWallClock(wallClock)
  if (/^(?:z|utc?)$/.test(fields.zone)) return new Time(wallClock, 0, 'utc')
  const offset = parseOffset(fields.zone)
  const local = zone.at(wallClock - offset * MINUTE)
  return local.offset === offset ? local : new Time(local.getTime(), offset, 'fixed')
}
