import { RENDER_LIMITS } from '../limits.ts'
import { LazyList } from '../values/types.ts'

/** What one request may still do, and what it has done. */
export class Budget {
  /** Liquid steps that may still be taken. */
  stepsLeft: number = RENDER_LIMITS.steps
  /** Of all but the steps, in estimated nanoseconds of CPU. It stops no page: the bundler finds the heavy ones by it. */
  work = 0

  count(nanoseconds: number): void {
    this.work += nanoseconds
  }

  /** Markup and code make a text grow, and cost far more than its prose. */
  converting<Result extends string | Promise<string>>(text: string, convert: () => Result): Result {
    this.count(PRICES.conversion + text.length * PRICES.markdown)
    const result = convert()
    if (typeof result === 'string') this.count(Math.max(0, result.length - text.length) * PRICES.markup)
    return result
  }
}

/* The prices below are nanoseconds in a warm workerd, on the machine of docs/performance.md. */

export const PRICES = {
  request: 700_000,
  /** One blob from the store, and each character of it. */
  read: 50_000,
  loaded: 2,
  /** Setting out to render a document. */
  document: 30_000,
  /** A character of the page that is sent, and one that a plugin's hook goes through before. */
  output: 15,
  hook: 40,
  step: 60,
  /** Reading one key of a list's item. */
  item: 100,
  copy: 5,
  /** Going past one character in a search. */
  search: 1,
  /** Setting out to convert a text, each character of it, and each that converting adds. */
  conversion: 50_000,
  markdown: 60,
  markup: 40,
  /** A character in the tag `highlight`. */
  code: 500,
}

export type FilterPrice = readonly [call: number, perCharacter: number, perItem: number]

/** These do not go through their input, or count for themselves. */
const FLAT = 'append default find first group_by last markdownify prepend push remove replace sort where'
const BY_NAME: [names: string, price: FilterPrice][] = [
  [FLAT, [40, 0, 0]],
  ['size', [40, 0.2, 0]],
  ['slice strip lstrip rstrip truncate truncatewords', [80, 0.2, 1]],
  ['remove_first remove_last replace_first replace_last', [120, PRICES.search, 50]],
  ['concat compact pop reverse shift unshift', [80, 0, 12]],
  ['date date_to_string date_to_long_string date_to_rfc822 date_to_xmlschema', [1500, 0, 0]],
  ['absolute_url relative_url slugify uri_escape url_encode cgi_escape url_decode', [600, 15, 0]],
  ['number_of_words normalize_whitespace', [150, 10, 50]],
  ['smartify', [10_000, 30, 0]],
  ['where_exp find_exp', [400, 0, 200]],
  ['group_by_exp uniq sort_natural', [400, 0, 600]],
  ['jsonify inspect', [200, 3, 1500]],
]
const USUAL: FilterPrice = [120, 3, PRICES.item]
const FILTER_PRICES = new Map(BY_NAME.flatMap(([names, price]) => names.split(' ').map((name) => [name, price])))

export const priceOfFilter = (name: string): FilterPrice => FILTER_PRICES.get(name) ?? USUAL

export function workOnInput(price: FilterPrice, input: unknown): number {
  if (typeof input === 'string') return price[0] + price[1] * input.length
  if (Array.isArray(input)) return price[0] + price[2] * input.length
  return input instanceof LazyList ? price[0] + price[2] * input.size : price[0]
}
