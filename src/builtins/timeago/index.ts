import { type Data, definePlugin, type RenderContext, SiteError } from '../../api/index.ts'
import { hashOf, listOf, textOf } from '../support/values.ts'
import { UNITS, type Unit, Wording } from './wording.ts'

const DAYS_IN: Record<Unit, number> = { years: 365, months: 30, weeks: 7, days: 1 }
const DEFAULT_DEPTH = 2

type Part = [unit: Unit, count: number]

export default definePlugin((plugin) => {
  plugin.liquidFilter('timeago', function (from, to) {
    return timeago(from, to, this)
  })
  plugin.tag('timeago', (tag) => {
    const [from, to] = tag.positional
    return timeago(from, to, tag)
  })
})

function timeago(from: unknown, to: unknown, context: RenderContext): unknown {
  const options = hashOf(context.site.config.jekyll_timeago)
  const wording = wordingFor(context, options)
  const offset = dayOf(from, context) - dayOf(to ?? context.site.time, context)
  const sign = offset < 0 ? -1 : 1
  const isNear = Math.abs(offset) <= 1
  const parts: Part[] = isNear ? [['days', 0 - offset]] : partsOf(Math.abs(offset), options)

  if (options.style === 'hash') return Object.fromEntries(parts.map(([unit, count]) => [wording.unitName(unit), count]))
  if (isNear) return options.style === 'array' ? [wording.day(offset)] : wording.day(offset)
  const amounts = parts.map(([unit, count]) =>
    options.style === 'short' ? wording.shortAmount(count, unit) : wording.amount(count, unit, sign),
  )
  return options.style === 'array' ? amounts : wording.sentence(amounts, sign)
}

/** As in the gem, a locale counts only if `available_locales` lists it. */
function wordingFor({ page }: RenderContext, { available_locales, default_locale, translations }: Data): Wording {
  const available = listOf(available_locales)
  const locale = textOf([page.data.locale, default_locale].find((name) => available.includes(name)) ?? 'en')
  return new Wording(locale, hashOf(hashOf(translations)[locale]))
}

/** The number of a date's day in the calendar. */
function dayOf(date: unknown, { site }: RenderContext): number {
  const written = typeof date === 'string' ? /^\d{4}-\d\d-\d\d/.exec(date)?.[0] : undefined
  const day = written ?? site.filters.date(date, '%Y-%m-%d')
  const time = /^\d{4}-\d\d-\d\d$/.test(day) ? Date.parse(day) : Number.NaN
  if (!Number.isNaN(time)) return time / 86_400_000
  throw new SiteError(`"${textOf(date)}" is not a date.`, { remedy: 'Give timeago a date such as 2024-12-31.' })
}

function partsOf(days: number, { only, depth, threshold }: Data): Part[] {
  const onlyUnit = UNITS.find((unit) => unit === only)
  if (onlyUnit) return [[onlyUnit, Math.max(1, Math.round(days / DAYS_IN[onlyUnit]))]]

  const most = [1, 2, 3, 4].find((number) => number === depth) ?? DEFAULT_DEPTH
  const parts = allPartsOf(days)
    .filter(([, count]) => count > 0)
    .slice(0, most)
  const [unit, count] = parts.at(-1) as Part
  const share = Number(threshold) <= 1 ? Number(threshold) : 0
  return parts.length > 1 && count * DAYS_IN[unit] < Math.floor(days * share) ? parts.slice(0, -1) : parts
}

/** Four weeks count as a month, and twelve months as a year, though each is a little short of it. */
function allPartsOf(total: number): Part[] {
  const inYear = total % DAYS_IN.years
  const inMonth = inYear % DAYS_IN.months
  const weeks = Math.floor(inMonth / DAYS_IN.weeks)
  const months = Math.floor(inYear / DAYS_IN.months) + Math.floor(weeks / 4)
  return [
    ['years', Math.floor(total / DAYS_IN.years) + Math.floor(months / 12)],
    ['months', months % 12],
    ['weeks', weeks % 4],
    ['days', inMonth % DAYS_IN.weeks],
  ]
}
