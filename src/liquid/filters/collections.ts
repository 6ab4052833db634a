import type { Builder } from '../../builder.ts'
import { SiteError } from '../../errors.ts'
import { mapAll } from '../../suspension.ts'
import { compare, sortLikeRuby } from '../../values/compare.ts'
import { strftime } from '../../values/strftime.ts'
import { compareStrings } from '../../values/strings.ts'
import { inspect, toOutput, toText } from '../../values/text.ts'
import { Time } from '../../values/time.ts'
import {
  asArray,
  entriesOf,
  float,
  integer,
  isHash,
  isKeyed,
  isList,
  isTruthy,
  LazyList,
  wrapInArray,
} from '../../values/types.ts'
import { PRICES } from '../budget.ts'
import type { Context, LiquidHost } from '../context.ts'
import { EMPTY } from '../expressions.ts'
import { field } from '../properties.ts'
import { candidates, groups, select } from './selection.ts'

const NUMBER = /^\s*-?(?:\d+(\.\d*)?|(\.\d+))\s*$/

/** A dotted key that runs into nothing on its way gives false, and not nil. */
function stepInto(value: unknown, step: string): unknown {
  const hasKeys = typeof value === 'string' || isKeyed(value) || value instanceof LazyList || Array.isArray(value)
  return hasKeys && field(value, step)
}

/** Jekyll follows a dotted key. Jekyll 4 takes a string that looks like a number for one. */
function propertyReader(key: unknown, builder: Builder): (item: unknown) => unknown {
  const [first, ...steps] = toText(key).split('.')
  if (!builder.readsNumbersInProperties) {
    // With no key at all, Jekyll 3 reads the item itself.
    return first === '' ? (item) => item : (item) => steps.reduce(stepInto, field(item, first))
  }
  return (item) => {
    const value = steps.reduce(stepInto, field(item, first))
    const number = typeof value === 'string' ? NUMBER.exec(value) : null
    if (!number) return value
    return number[1] || number[2] ? float(Number(value)) : integer(BigInt(value as string))
  }
}

/** Ruby's `Array(value)`, which takes a time apart. So `where: "date", "2022"` finds the posts of a year. */
function partsOf(value: unknown): unknown[] {
  if (!(value instanceof Time) || value.kind === 'date') return wrapInArray(value)
  return strftime(value, '%-S %-M %-H %-d %-m %Y %w %-j').split(' ')
}

/** An item matches a target that is spelt like any of these. */
function spellingsOf(value: unknown): string[] {
  return typeof value === 'string' ? [value] : partsOf(value).map(toText)
}

/** The text that an item's property must be spelt like. Nothing for nil and `empty`, which have rules of their own. */
function wantedText(target: unknown, builder: Builder): string | undefined {
  if (target === null || target === undefined || (target === EMPTY && builder.selectsByNil)) return undefined
  return target === EMPTY ? '' : toText(target)
}

function matcher(key: unknown, target: unknown, builder: Builder): (item: unknown) => boolean {
  const [read, wanted] = [propertyReader(key, builder), wantedText(target, builder)]
  if (wanted !== undefined) return (item) => spellingsOf(read(item)).includes(wanted)
  return target === EMPTY ? (item) => toOutput(partsOf(read(item))) === '' : (item) => read(item) === null
}

/** All the items, counted as work. */
function goThrough(input: unknown, { budget }: LiquidHost, rounds: (size: number) => number = () => 1): unknown[] {
  const items = candidates(input) ?? []
  budget.count(items.length * rounds(items.length) * PRICES.item)
  return items
}

/** The items that match, if this list has been asked about this key before. */
function fromIndex(input: unknown, key: unknown, target: unknown, host: LiquidHost): unknown[] | undefined {
  const wanted = wantedText(target, host.builder)
  if (wanted === undefined || !isList(input)) return undefined
  const index = host.indexes.of(input, `where ${toText(key)}`, () => {
    const [items, read] = [goThrough(input, host, () => 3), propertyReader(key, host.builder)]
    const bySpelling = new Map<string, unknown[]>()
    for (const [at, spellings] of mapAll(items, (item) => spellingsOf(read(item))).entries()) {
      for (const spelling of new Set(spellings)) {
        const found = bySpelling.get(spelling)
        if (found) found.push(items[at])
        else bySpelling.set(spelling, [items[at]])
      }
    }
    return bySpelling
  })
  return index && (index.get(wanted) ?? [])
}

/** The result of an earlier call for the same list, or else a new one. */
function remembered<Result>(input: unknown, query: string, { indexes }: LiquidHost, make: () => Result): Result {
  return (isList(input) ? indexes.of(input, query, make) : undefined) ?? make()
}

const hasItems = (input: unknown): boolean => input instanceof LazyList || Array.isArray(input) || isHash(input)

/** If not, the filter gives its input as it is. */
function canMatch(key: unknown, target: unknown, builder: Builder): boolean {
  if (!isTruthy(key)) return false
  return builder.selectsByNil ? !asArray(target) && !isHash(target) : target !== null && target !== undefined
}

export function where(this: Context, input: unknown, key: unknown, target: unknown): unknown {
  const { host } = this
  if (!canMatch(key, target, host.builder) || !hasItems(input)) return input
  const matching = (): unknown[] =>
    fromIndex(input, key, target, host) ?? select(goThrough(input, host), matcher(key, target, host.builder))
  if (!(input instanceof LazyList)) return matching()
  return input.derive(`where ${inspect(key)} ${target === EMPTY ? 'empty' : inspect(target)}`, matching)
}

export function find(this: Context, input: unknown, key: unknown, target: unknown): unknown {
  const { host } = this
  if (!host.builder.hasFindFilters || !canMatch(key, target, host.builder) || !hasItems(input)) return input
  const matches = fromIndex(input, key, target, host)
  return matches ? matches[0] : goThrough(input, host).find(matcher(key, target, host.builder))
}

where.knowsEmpty = true
find.knowsEmpty = true

export function group_by(this: Context, input: unknown, key: unknown): unknown {
  const { host } = this
  const read = propertyReader(key, host.builder)
  return remembered(input, `group_by ${toText(key)}`, host, () => {
    goThrough(input, host, () => 3)
    return groups(input, (item) => toText(read(item)))
  })
}

function sortByValue(items: unknown[]): unknown[] {
  return sortLikeRuby(items, (left, right) => {
    const result = compare(left, right)
    if (result !== undefined) return result
    throw new SiteError(`${inspect(left)} and ${inspect(right)} cannot be sorted together.`, {
      remedy: 'Sort by a property, or use sort_natural.',
    })
  })
}

function sortByProperty(items: unknown[], read: (item: unknown) => unknown, nilOrder: number): unknown[] {
  const keyed = mapAll(items, read).map((value, index) => ({ value, item: items[index] }))
  const sorted = sortLikeRuby(keyed, ({ value: left }, { value: right }) => {
    if (left === null) return right === null ? 0 : nilOrder
    if (right === null) return -nilOrder
    return compare(left, right) ?? compareStrings(toText(left), toText(right))
  })
  return sorted.map(({ item }) => item)
}

export function sort(this: Context, input: unknown, key: unknown = null, nils: unknown = 'first'): unknown {
  if (key !== null && nils !== 'first' && nils !== 'last') {
    throw new SiteError(`"sort" cannot put nil ${inspect(nils)}.`, { remedy: 'Use "first" or "last".' })
  }
  if (!hasItems(input)) {
    throw new SiteError(`"sort" needs a list, and got ${inspect(input)}.`, {
      remedy: 'Test that the list exists first.',
    })
  }
  const { host } = this
  const query = `sort ${inspect([key, nils])}`
  const sorted = (): unknown[] =>
    remembered(input, query, host, () => {
      const values = goThrough(input, host, (size) => Math.log2(size + 2))
      const items = isHash(input) ? entriesOf(input) : values
      if (key === null) return sortByValue(items)
      return sortByProperty(items, propertyReader(key, host.builder), nils === 'first' ? -1 : 1)
    })
  return input instanceof LazyList ? input.derive(query, sorted) : sorted()
}
