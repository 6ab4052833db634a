import { parseOffset } from '../../src/values/parse-time.ts'
import { MINUTE, Time, type Zone } from '../../src/values/time.ts'
import { float, integer } from '../../src/values/types.ts'

/* Unquoted scalars as Ruby's Psych reads them: YAML 1.1, but `y` and `n` are text, and numbers may hold commas. */

const DATE = /^(\d{4})-(\d\d?)-(\d\d?)$/
const TIMESTAMP =
  /^(\d{4})-(\d\d?)-(\d\d?)(?:[Tt]|\s+)(\d\d?):(\d\d):(\d\d)(?:\.(\d*))?(?:\s*(Z|[-+]\d\d?:?(?:\d\d)?))?$/

function readDate([, year, month, day]: RegExpExecArray): Time | undefined {
  const date = new Time(Date.UTC(Number(year), Number(month) - 1, Number(day)), 0, 'date')
  return date.getUTCMonth() === Number(month) - 1 ? date : undefined
}

function readTimestamp(match: RegExpExecArray, zone: Zone): Time | undefined {
  const [year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0] = match.slice(1, 7).map(Number)
  if (month < 1 || month > 12 || day < 1 || day > 31 || hour > 24 || minute > 59 || second > 60) return undefined
  const wallClock = Date.UTC(
    year,
    month - 1,
    day,
    hour,
    minute,
    second,
    Number((match[7] ?? '').padEnd(3, '0').slice(0, 3)),
  )
  // With no offset, YAML means UTC, whatever the site's zone.
  if (match[8] === undefined) return zone.at(wallClock)
  if (match[8] === 'Z') return new Time(wallClock, 0, 'utc')
  const offset = parseOffset(match[8])
  return new Time(wallClock - offset * MINUTE, offset, 'fixed')
}

function readNumber(text: string): unknown {
  const sign = text.startsWith('-') ? -1 : 1
  const unsigned = text.replace(/^[-+]/, '')
  const digits = unsigned.replace(/[_,]/g, '')
  if (/^(?:0|[1-9](?:[_,]?\d)*|0b[01][01_,]*|0x[\da-fA-F][\da-fA-F_,]*)$/.test(unsigned))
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
