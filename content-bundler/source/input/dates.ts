import type { Problem } from '../../../src/errors.ts'
import { type DateFields, parseTime, readDateFields } from '../../../src/values/parse-time.ts'
import { strftime } from '../../../src/values/strftime.ts'
import type { Time, Zone } from '../../../src/values/time.ts'
import { readScalar } from './yaml/scalars.ts'

export const DATE_REMEDY = 'Write it as 2024-12-31 or 2024-12-31 18:30 +0100.'

const DAY_OF_EVERY_YEAR = String.raw`\d\d-(?:[01]\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31`
/** Nearly all dates are written so, and need no second look. */
const USUAL = new RegExp(
  String.raw`^\d{4}-(?:${DAY_OF_EVERY_YEAR})(?:[ T]\d\d:\d\d(?::\d\d)?(?: ?[-+]\d\d:?\d\d|Z)?)?$`,
)
const YEAR_FIRST = /^(\d{4})\D{1,3}(\d\d?)\D{1,3}(\d\d?)(?!\d)[^\s\d]?/

/** Also reads what Ruby refuses though it can mean only one day: `2020_03_04`, `2020年3月4日`, or dashes that an editor set. */
export function parseWrittenDate(text: string, zone: Zone, now: Time): Time | undefined {
  return parseTime(text, zone, now) ?? parseTime(text.normalize('NFKC').replace(YEAR_FIRST, '$1-$2-$3 '), zone, now)
}

function doubtAbout(text: string, fields: DateFields, time: Time, zone: Zone): string | undefined {
  if (!fields.year) return 'it has no year that can be read, and so moves with the day of the build'
  if (/\d/.test(fields.unread ?? '')) return 'only part of it is understood'
  if (fields.day && fields.hour !== '24' && Number(fields.day) !== time.wallClock.getUTCDate())
    return 'there is no such day'
  const [, first, second, last] = /(?<![\d:])(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d+)/.exec(text) ?? []
  if (last && last.length <= 2) return 'its first number is taken for the year'
  // Where dots are used, the day always comes first.
  if (last && Number(first) <= 12 && Number(first) !== Number(second) && !text.includes(`${first}.`))
    return 'its first number is taken for the day'
  return isOtherZone(fields.otherZone?.toUpperCase() ?? '', time, zone)
    ? "its zone is ignored for the site's own"
    : undefined
}

/** Whether a zone that Ruby does not read, such as "CET" or "+900", differs from the site's. */
function isOtherZone(written: string, time: Time, zone: Zone): boolean {
  const [, sign, hours, minutes = 0] = /([+-])(\d\d??):?(\d\d)?$/.exec(written) ?? []
  if (!sign) return written.endsWith('T') && written !== zone.abbreviation(time)
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) !== time.offset
}

/** The warning for a date that Jekyll reads in silence, and probably not as it was meant. */
export function problemWithDate(text: string, zone: Zone): Problem | undefined {
  const fields = USUAL.test(text) ? undefined : readDateFields(text)
  const time = fields && parseTime(text, zone, zone.at(Date.now()))
  if (!time) return undefined
  // YAML reads more offsets than `parseTime` does.
  if (readScalar(text, zone) instanceof Date) fields.otherZone = undefined
  const doubt = doubtAbout(text, fields, time, zone)
  if (!doubt) return undefined
  const reading = strftime(time, fields.hour ? '%-d %B %Y %H:%M %z' : '%-d %B %Y')
  return { message: `The date "${text}" is read as ${reading}: ${doubt}.`, remedy: DATE_REMEDY }
}
