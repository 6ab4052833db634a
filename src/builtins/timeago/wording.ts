import type { Data } from '../../api/index.ts'
import { hashOf, isHash, textOf } from '../support/values.ts'

export const UNITS = ['years', 'months', 'weeks', 'days'] as const
export type Unit = (typeof UNITS)[number]

/** The words of one language: the site's own translations, and for the rest those that `Intl` has. */
export class Wording {
  readonly #locale: string
  readonly #own: Data
  readonly #relative: Intl.RelativeTimeFormat

  constructor(locale: string, own: Data) {
    this.#locale = /^[a-z]{2,3}(?:[_-][a-z]{2}|[_-][a-z]{4})?$/i.test(locale) ? locale.replace('_', '-') : 'en'
    this.#own = own
    this.#relative = new Intl.RelativeTimeFormat(this.#locale)
  }

  /** For a day that is at most one from today. */
  day(offset: number): string {
    const own = this.#own[['yesterday', 'today', 'tomorrow'][offset + 1] as string]
    return textOf(own ?? new Intl.RelativeTimeFormat(this.#locale, { numeric: 'auto' }).format(offset, 'day'))
  }

  amount(count: number, unit: Unit, sign: number): string {
    const forms = this.#own[unit]
    const form = new Intl.PluralRules(this.#locale).select(count)
    const own = isHash(forms) ? (hashOf(forms)[form] ?? hashOf(forms).other) : forms
    if (own !== undefined) return textOf(own).replace('%{count}', String(count))
    // Taken out of a whole phrase, so that the unit is in the case that the phrase needs.
    const [before, after] = this.#frame(sign)
    const phrase = this.#relative.format(sign * count, unit)
    return phrase.slice(before.length, phrase.length - after.length).replace(/\d(?:\D?\d)*/, String(count))
  }

  shortAmount(count: number, unit: Unit): string {
    const own = this.#own[`${unit}_short`]
    if (own !== undefined) return textOf(own).replace('%{count}', String(count))
    const [initial] = this.unitName(unit)
    return `${count}${unit === 'months' && this.#locale.startsWith('en') ? 'mo' : initial?.toLowerCase()}`
  }

  unitName(unit: Unit): string {
    return this.amount(2, unit, -1).replace(/^\d+\s*/, '')
  }

  /** `sign` is -1 for the past. */
  sentence(amounts: string[], sign: number): string {
    const { words_connector: comma = ', ', last_word_connector: and, past, future } = this.#own
    const halves = [amounts.slice(0, -1).join(textOf(comma)), amounts.at(-1) ?? ''].filter((half) => half !== '')
    const range = and === undefined ? new Intl.ListFormat(this.#locale).format(halves) : halves.join(` ${and} `)
    const own = sign < 0 ? past : future
    return own === undefined ? this.#frame(sign).join(range) : textOf(own).replace('%{date_range}', range)
  }

  /** What stands before and after the amount, whatever its unit: "in ", or " ago". */
  #frame(sign: number): [before: string, after: string] {
    const phrases = UNITS.flatMap((unit) => [1, 5].map((count) => this.#relative.format(sign * count, unit)))
    const [first = ''] = phrases
    let [before, after] = [first, first]
    while (!phrases.every((phrase) => phrase.startsWith(before))) before = before.slice(0, -1)
    while (!phrases.every((phrase) => phrase.endsWith(after))) after = after.slice(1)
    return [before, after]
  }
}
