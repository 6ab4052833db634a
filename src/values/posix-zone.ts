/* A zone as the `TZ` variable spells one out: `CST-8`, or `CET-1CEST,M3.5.0,M10.5.0/3`. */

export interface Season {
  /** Minutes east of UTC. */
  offset: number
  abbreviation: string
}

const NAME = '[a-zA-Z]{3,}|<[a-zA-Z\\d+-]{3,}>'
const CLOCK = '[+-]?\\d+(?::\\d+){0,2}'
const CHANGE = `(?:M\\d+\\.\\d\\.\\d|J?\\d+)(?:/${CLOCK})?`
const SPELLED_OUT = new RegExp(
  `^(?<name>${NAME})(?:(?<offset>${CLOCK})` +
    `(?:(?<summerName>${NAME})(?<summerOffset>${CLOCK})?(?:,(?<start>${CHANGE}),(?<end>${CHANGE}))?)?)?`,
)

/** Where no dates are given, summer time is that of the United States. */
const USUAL_START = 'M3.2.0'
const USUAL_END = 'M11.1.0'

function minutesOf(clock: string, mostHours = Infinity): number {
  const [hours = 0, minutes = 0] = clock.replace(/^[+-]/, '').split(':').map(Number)
  const total = Math.min(hours, mostHours) * 60 + Math.min(minutes, 59)
  return clock.startsWith('-') ? -total : total
}

/** POSIX counts westwards, so `UTC+8` is eight hours behind UTC. */
const eastOf = (clock: string): number => 0 - minutesOf(clock, 24)

/** A month from 0, and a day that may run past its end. */
function dayOf(rule: string, year: number): [month: number, day: number] {
  const [first = 0, week = 1, weekday = 0] = rule.replace(/^[MJ]/, '').split('.').map(Number)
  // `J` never counts 29 February, so its day 60 is always 1 March.
  if (rule.startsWith('J')) return first < 60 ? [0, first] : [2, first - 59]
  if (!rule.startsWith('M')) return [0, first + 1]
  const firstWeekday = new Date(Date.UTC(year, first - 1, 1)).getUTCDay()
  const lastDay = new Date(Date.UTC(year, first, 0)).getUTCDate()
  const day = 1 + ((weekday - firstWeekday + 7) % 7) + (week - 1) * 7
  return [first - 1, day > lastDay ? day - 7 : day]
}

function momentOf(change: string, year: number, before: Season): number {
  const [rule = '', clock = '2'] = change.split('/')
  return Date.UTC(year, ...dayOf(rule, year), 0, minutesOf(clock) - before.offset)
}

const seasonOf = (name: string, offset: number): Season => ({ offset, abbreviation: name.replace(/[<>]/g, '') })

export function statesOffset(text: string): boolean {
  return SPELLED_OUT.exec(text)?.groups?.offset !== undefined
}

/** The C library reads as far as it can and never fails: `Asia/Beijing` is UTC under the name "Asia". */
export function posixZone(text: string): (epoch: number) => Season {
  const parts = SPELLED_OUT.exec(text)?.groups ?? {}
  const { name = '', offset = '0', summerName, summerOffset, start = USUAL_START, end = USUAL_END } = parts
  const winter = seasonOf(name, eastOf(offset))
  if (summerName === undefined) return () => winter
  const summer = seasonOf(summerName, summerOffset === undefined ? winter.offset + 60 : eastOf(summerOffset))
  return (epoch) => {
    const year = new Date(epoch).getUTCFullYear()
    const [from, to] = [momentOf(start, year, winter), momentOf(end, year, summer)]
    const isSummer = from < to ? epoch >= from && epoch < to : epoch >= from || epoch < to
    return isSummer ? summer : winter
  }
}
