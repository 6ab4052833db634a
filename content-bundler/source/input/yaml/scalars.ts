import { MINUTE, Time, type Zone } from '../../../../src/values/time.ts'
import { float, integer } from '../../../../src/values/types.ts'

/* Unquoted scalars as Ruby's Psych reads them: YAML 1.1, but `y` and `n` are text, and numbers may hold commas. */

const DATE = /^(\d{4})-(\d\d?)-(\d\d?)$/
const TIMESTAMP =
  /^(\d{4})-(\d\d?)-(\d\d?)(?:[Tt]|\s+)(\d\d?):(\d\d):(\d\d)(?:\.(\d*))?(?:\s*(?:(Z)|([-+]\d\d?):?(\d\d)?))?$/

/** A longer run of digits stays text: converting it would take more than linear time. */
const LONGEST_NUMBER = 10_000

function readDate([, year, month, day]: RegExpExecArray): Time | undefined {
  // Date.UTC would put the years below 100 in the 1900s.
  const date = new Time(new Date(0).setUTCFullYear(Number(year), Number(month) - 1, Number(day)), 0, 'date')
  return date.getUTCMonth() === Number(month) - 1 ? date : undefined
}

function readTimestamp(match: RegExpExecArray, zone: Zone): Time | undefined {
  const [year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0] = match.slice(1, 7).map(Number)
  if (month < 1 || month > 12 || day < 1 || day > 31 || hour + minute / 60 > 24 || minute > 59 || second > 60)
    return undefined
  const wallClock = Date.UTC(
    year,
    month - 1,
    day,
    hour,
    minute,
    second,
    Number((match[7] ?? '').padEnd(3, '0').slice(0, 3)),
  )
  if (match[8]) return new Time(wallClock, 0, 'utc')
  // With no offset, YAML means UTC, whatever the site's zone.
  if (match[9] === undefined) return zone.at(wallClock)
  // Psych takes "+530" for 53 hours, and so for text.
  const [hours, minutes] = [Number(match[9]), Number(match[10] ?? 0)]
  if (Math.abs(hours) > 23 || /[-+]\d{3}$/.test(match[0])) return undefined
  const offset = hours * 60 + (hours < 0 ? -minutes : minutes) || 0
  return new Time(wallClock - offset * MINUTE, offset, 'fixed')
}

function readNumber(text: string): unknown {
  if (/^[1-9]\d{0,14}$/.test(text)) return Number(text)
  if (text.length > LONGEST_NUMBER) return undefined
  const sign = text.startsWith('-') ? -1 : 1
  const unsigned = text.replace(/^[-+]/, '')
  const digits = unsigned.replace(/[_,]/g, '')
  if (/^(?:0|[1-9](?:[_,]?\d)*|0b[_,]*[01][01_,]*|0x[_,]*[\da-fA-F][\da-fA-F_,]*)$/.test(unsigned))
    return integer(BigInt(sign) * BigInt(digits))
  if (/^0[0-7_,]+$/.test(unsigned)) return integer(BigInt(sign) * BigInt(`0o${digits}`))
  if (/^(?:\d[\d_,]*\.\d*|\.\d+)(?:[eE][-+]\d+)?$/.test(unsigned)) return float(sign * Number(digits))
  if (/^\.inf$/i.test(unsigned)) return sign * Infinity
  if (/^\.nan$/i.test(text)) return Number.NaN
  if (!/^\d[\d_]*(?::[0-5]?\d){1,2}(?:\.[\d_]*)?$/.test(unsigned)) return undefined
  // Psych takes the first field for hours, even when there are only two.
  const seconds = text
    .replaceAll('_', '')
    .split(':')
    .reduce((sum, field, at) => sum + Number(field) * 60 ** (2 - at), 0)
  return text.includes('.') ? float(seconds) : seconds
}

export function readScalar(text: string, zone: Zone): unknown {
  if (text.length <= 5) {
    if (/^(?:|~|null)$/i.test(text)) return null
    if (/^(?:yes|true|on)$/i.test(text)) return true
    if (/^(?:no|false|off)$/i.test(text)) return false
  }
  if (!/^[-+.\d]/.test(text)) return text
  const date = DATE.exec(text)
  if (date) return readDate(date) ?? text
  const timestamp = TIMESTAMP.exec(text)
  return (timestamp ? readTimestamp(timestamp, zone) : readNumber(text)) ?? text
}
