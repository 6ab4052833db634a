import { SiteError } from '../../errors.ts'
import { mapAll } from '../../suspension.ts'
import { sortLikeRuby } from '../../values/compare.ts'
import { withItem } from '../../values/growing-list.ts'
import { characters, compareStrings, sliceCharacters } from '../../values/strings.ts'
import { inspect, toOutput, toText } from '../../values/text.ts'
import { asArray, Drop, isKeyed, isList, isTruthy, valueAt } from '../../values/types.ts'
import { PRICES } from '../budget.ts'
import { isEmpty } from '../conditions.ts'
import type { Context } from '../context.ts'
import { toInteger } from '../numbers.ts'
import { field, firstOf, lastOf, sizeOf } from '../properties.ts'

/** Liquid's own list filters flatten their input, and take anything else for a list of one. */
function items(input: unknown): unknown[] {
  if (input === null || input === undefined) return []
  const list = asArray(input) ?? [input]
  return list.some(isList) ? list.flatMap((item) => (isList(item) ? items(item) : [item])) : list
}

function keysFor(list: unknown[], key: unknown): unknown[] {
  return key === null || key === undefined ? list : mapAll(list, (item) => field(item, key))
}

export const size = (input: unknown): number => sizeOf(input) ?? 0
export const first = (input: unknown): unknown => firstOf(input)
export const last = (input: unknown): unknown => lastOf(input)
export const reverse = (input: unknown): unknown[] => items(input).toReversed()
export const map = (input: unknown, key: unknown): unknown[] => mapAll(items(input), (item) => field(item, key))

export function join(input: unknown, separator: unknown = ' '): string {
  return mapAll(items(input), toOutput).join(toText(separator))
}

export function concat(input: unknown, more: unknown): unknown[] {
  const added = asArray(more)
  if (added) return items(input).concat(added)
  throw new SiteError(`"concat" needs a list, and got ${inspect(more)}.`, {
    remedy: 'Test that the list exists first.',
  })
}

export function compact(input: unknown, key?: unknown): unknown[] {
  const list = items(input)
  const keys = keysFor(list, key)
  return list.filter((_, index) => keys[index] !== null && keys[index] !== undefined)
}

export function uniq(input: unknown, key?: unknown): unknown[] {
  const list = items(input)
  const identities = mapAll(keysFor(list, key), (value) => (value instanceof Drop ? value : inspect(value)))
  const seen = new Set()
  return list.filter((_, index) => !seen.has(identities[index]) && seen.add(identities[index]))
}

export function sort_natural(input: unknown, key?: unknown): unknown[] | null {
  const list = items(input)
  // Asked for a key, Liquid gives up on a list that has a gap.
  if (isTruthy(key) && !list.every(isTruthy)) return null
  const keyed = keysFor(list, key).map((value, index) => ({
    // Ruby's `casecmp` folds ASCII only.
    text:
      value === null || value === undefined ? undefined : toText(value).replace(/[A-Z]+/g, (run) => run.toLowerCase()),
    item: list[index],
  }))
  const sorted = sortLikeRuby(keyed, (left, right) => {
    if (left.text === undefined) return 1
    return right.text === undefined ? -1 : compareStrings(left.text, right.text)
  })
  return sorted.map(({ item }) => item)
}

export function slice(input: unknown, offset: unknown, length?: unknown): unknown {
  const list = isList(input) ? input : undefined
  const text = list ? '' : characters(toText(input))
  const [from, count] = [toInteger(offset), isTruthy(length) ? toInteger(length) : 1]
  const start = from < 0 ? from + (list ? size(list) : text.length) : from
  const [begin, end] = start < 0 || count < 0 ? [0, 0] : [start, start + count]
  return list ? list.slice(begin, end) : sliceCharacters(text, begin, end)
}

function changeCopy(input: unknown, change: (list: unknown[]) => unknown[]): unknown {
  return isList(input) ? change(asArray(input) ?? []) : input
}

export function push(this: Context, input: unknown, item: unknown): unknown {
  if (!isList(input)) return input
  return withItem(input, item, (copied) => this.host.budget.count(copied * PRICES.copy))
}

export const unshift = (input: unknown, item: unknown): unknown => changeCopy(input, (list) => [item, ...list])
export const shift = (input: unknown, count: unknown = 1): unknown =>
  changeCopy(input, (list) => list.slice(toInteger(count)))

export function pop(input: unknown, count: unknown = 1): unknown {
  return changeCopy(input, (list) => list.slice(0, Math.max(0, list.length - toInteger(count))))
}

/** Seeded by the page and the bundle's time, so that every data centre renders the same page. */
export function sample(this: Context, input: unknown, count: unknown = 1): unknown {
  if (!isList(input)) return input
  const pool = [...(asArray(input) ?? [])]
  const wanted = /^\d+$/.test(toText(count)) ? Number(count) : 1
  let state = this.host.now.getTime() + this.output.length + this.assigns.size
  for (const character of this.host.file) state = Math.imul(state, 31) + character.charCodeAt(0)
  const picked = Array.from({ length: Math.min(wanted, pool.length) }, () => {
    state = Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) + 0x9e3779b9
    return pool.splice((state >>> 8) % pool.length, 1)[0]
  })
  return wanted === 1 ? picked[0] : picked
}

export function array_to_sentence_string(input: unknown, connector: unknown = 'and'): string {
  const texts = mapAll(asArray(input) ?? items(input), toText)
  if (texts.length < 3) return texts.join(` ${toText(connector)} `)
  return `${texts.slice(0, -1).join(', ')}, ${toText(connector)} ${texts.at(-1)}`
}

function defaultFilter(input: unknown, fallback: unknown = '', options?: unknown): unknown {
  const allowsFalse = input === false && isKeyed(options) && isTruthy(valueAt(options, 'allow_false'))
  return allowsFalse || (isTruthy(input) && !isEmpty(input)) ? input : fallback
}

export { defaultFilter as default }
