import { DAY, type Time, UTC, type Zone } from './time.ts'

export const MONTHS = 'January February March April May June July August September October November December'.split(' ')
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ')

const SHORTHANDS: Record<string, string> = {
  c: '%a %b %e %H:%M:%S %Y',
  D: '%m/%d/%y',
  x: '%m/%d/%y',
  F: '%Y-%m-%d',
  T: '%H:%M:%S',
  X: '%H:%M:%S',
  R: '%H:%M',
  r: '%I:%M:%S %p',
  v: '%e-%^b-%Y',
}

const dayOfYear = (clock: Date): number => Math.floor((+clock - Date.UTC(clock.getUTCFullYear(), 0, 1)) / DAY) + 1
const daysSinceMonday = (clock: Date): number => (clock.getUTCDay() + 6) % 7
/** An ISO week belongs to the year that its Thursday is in. */
const thursday = (clock: Date): Date => new Date(+clock + (3 - daysSinceMonday(clock)) * DAY)

/** Each directive's value, width and padding. */
const NUMBERS: Record<string, [(clock: Date, time: Time) => number, number, string]> = {
  Y: [(clock) => clock.getUTCFullYear(), 4, '0'],
  C: [(clock) => Math.floor(clock.getUTCFullYear() / 100), 2, '0'],
  y: [(clock) => clock.getUTCFullYear() % 100, 2, '0'],
  m: [(clock) => clock.getUTCMonth() + 1, 2, '0'],
  d: [(clock) => clock.getUTCDate(), 2, '0'],
  e: [(clock) => clock.getUTCDate(), 2, ' '],
  j: [dayOfYear, 3, '0'],
  H: [(clock) => clock.getUTCHours(), 2, '0'],
  k: [(clock) => clock.getUTCHours(), 2, ' '],
  I: [(clock) => clock.getUTCHours() % 12 || 12, 2, '0'],
  l: [(clock) => clock.getUTCHours() % 12 || 12, 2, ' '],
  M: [(clock) => clock.getUTCMinutes(), 2, '0'],
  S: [(clock) => clock.getUTCSeconds(), 2, '0'],
  s: [(_, time) => Math.floor(+time / 1000), 1, '0'],
  u: [(clock) => daysSinceMonday(clock) + 1, 1, '0'],
  w: [(clock) => clock.getUTCDay(), 1, '0'],
  G: [(clock) => thursday(clock).getUTCFullYear(), 4, '0'],
  g: [(clock) => thursday(clock).getUTCFullYear() % 100, 2, '0'],
  V: [(clock) => Math.ceil(dayOfYear(thursday(clock)) / 7), 2, '0'],
  U: [(clock) => Math.floor((dayOfYear(clock) + 6 - clock.getUTCDay()) / 7), 2, '0'],
  W: [(clock) => Math.floor((dayOfYear(clock) + 6 - daysSinceMonday(clock)) / 7), 2, '0'],
}

const WORDS: Record<string, (clock: Date, time: Time, zone: Zone) => string | undefined> = {
  B: (clock) => MONTHS[clock.getUTCMonth()],
  b: (clock) => MONTHS[clock.getUTCMonth()]?.slice(0, 3),
  h: (clock) => MONTHS[clock.getUTCMonth()]?.slice(0, 3),
  A: (clock) => WEEKDAYS[clock.getUTCDay()],
  a: (clock) => WEEKDAYS[clock.getUTCDay()]?.slice(0, 3),
  p: (clock) => (clock.getUTCHours() < 12 ? 'AM' : 'PM'),
  P: (clock) => (clock.getUTCHours() < 12 ? 'am' : 'pm'),
  Z: (_, time, zone) => zoneName(time, zone),
  n: () => '\n',
  t: () => '\t',
  '%': () => '%',
}

function zoneName(time: Time, zone: Zone): string {
  if (time.kind !== 'local') return { utc: 'UTC', date: '+00:00', fixed: '' }[time.kind]
  return zone.abbreviation(time) ?? offsetText(time.offset, 0).replace(/00$/, '')
}

function offsetText(offset: number, colons: number): string {
  const twoDigits = (value: number): string => String(value).padStart(2, '0')
  const parts = [twoDigits(Math.floor(Math.abs(offset) / 60)), twoDigits(Math.abs(offset) % 60)]
  if (colons === 2) parts.push('00')
  return (offset < 0 ? '-' : '+') + parts.join(colons ? ':' : '')
}

interface Directive {
  source: string
  flags: string
  width?: number
  colons: number
  letter: string
}

const DIRECTIVE = /%([-0^#_]*)([1-9]\d{0,2})?(:{0,2})(?:E(?=[cCxXyY])|O(?=[deHkIlmMSuUVwWy]))?([a-zA-Z%])/g
const parsedFormats = new Map<string, (string | Directive)[]>()

function parseFormat(format: string): (string | Directive)[] {
  const parts: (string | Directive)[] = []
  let end = 0
  for (const match of format.matchAll(DIRECTIVE)) {
    const [source, flags = '', width, colons = '', letter = ''] = match
    const directive = { source, flags, width: width ? Number(width) : undefined, colons: colons.length, letter }
    parts.push(format.slice(end, match.index), directive)
    end = match.index + source.length
  }
  parts.push(format.slice(end))
  if (parsedFormats.size < 200) parsedFormats.set(format, parts)
  return parts
}

function pad(text: string, { flags, width }: Directive, usualWidth: number, usualPadding: string): string {
  if (flags === '') return text.padStart(width ?? usualWidth, usualPadding)
  if (flags.includes('-')) return text
  const asked = flags.replace(/[^0_]/g, '').at(-1)
  return text.padStart(width ?? usualWidth, asked ? asked.replace('_', ' ') : usualPadding)
}

function expand(directive: Directive, clock: Date, time: Time, zone: Zone): string {
  const { letter, flags } = directive
  if (letter === 'z') return offsetText(time.offset, directive.colons)
  if (directive.colons) return directive.source
  const number = NUMBERS[letter]
  if (number) return pad(String(number[0](clock, time)), directive, number[1], number[2])
  if (letter === 'L' || letter === 'N') {
    const digits = directive.width ?? (letter === 'L' ? 3 : 9)
    return String(clock.getUTCMilliseconds()).padStart(3, '0').padEnd(digits, '0').slice(0, digits)
  }
  const shorthand = SHORTHANDS[letter]
  let word = shorthand ? strftime(time, shorthand, zone) : WORDS[letter]?.(clock, time, zone)
  if (word === undefined) return directive.source
  if (flags.includes('#')) word = letter === 'p' || letter === 'Z' ? word.toLowerCase() : word.toUpperCase()
  else if (flags.includes('^')) word = word.toUpperCase()
  return pad(word, directive, 0, ' ')
}

export function strftime(time: Time, format: string, zone: Zone = UTC): string {
  const clock = time.wallClock
  let text = ''
  for (const part of parsedFormats.get(format) ?? parseFormat(format)) {
    text += typeof part === 'string' ? part : expand(part, clock, time, zone)
  }
  return text
}

/** Ruby's `to_s` of a Time or a Date. */
export function timeText(time: Time): string {
  if (time.kind === 'date') return strftime(time, '%Y-%m-%d')
  return strftime(time, time.kind === 'utc' ? '%Y-%m-%d %H:%M:%S UTC' : '%Y-%m-%d %H:%M:%S %z')
}
