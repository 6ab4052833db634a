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
  isTruthy,
  LazyList,
  wrapInArray,
} from '../../values/types.ts'
import type { Context } from '../context.ts'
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

function matcher(key: unknown, target: unknown, builder: Builder): (item: unknown) => boolean {
  const read = propertyReader(key, builder)
  if (target === null || target === undefined) return (item) => read(item) === null
  if (target === EMPTY && builder.selectsByNil) return (item) => toOutput(partsOf(read(item))) === ''
  const wanted = target === EMPTY ? '' : toText(target)
  return (item) => {
    const value = read(item)
    if (typeof value === 'string') return value === wanted
    return partsOf(value).some((part) => toText(part) === wanted)
  }
}

/** If not, the filter gives its input as it is. */
function canMatch(key: unknown, target: unknown, builder: Builder): boolean {
  if (!isTruthy(key)) return false
  return builder.selectsByNil ? !asArray(target) && !isHash(target) : target !== null && target !== undefined
}

export function where(this: Context, input: unknown, key: unknown, target: unknown): unknown {
  const { builder } = this.host
  if (!canMatch(key, target, builder)) return input
  const matching = (items: unknown[]): unknown[] => select(items, matcher(key, target, builder))
  if (input instanceof LazyList)
    return input.derive(`where ${inspect(key)} ${target === EMPTY ? 'empty' : inspect(target)}`, matching)
  const items = candidates(input)
  return items ? matching(items) : input
}

export function find(this: Context, input: unknown, key: unknown, target: unknown): unknown {
  const { builder } = this.host
  const items = builder.hasFindFilters && canMatch(key, target, builder) ? candidates(input) : undefined
  return items ? items.find(matcher(key, target, builder)) : input
}

where.knowsEmpty = true
find.knowsEmpty = true

export function group_by(this: Context, input: unknown, key: unknown): unknown {
  const read = propertyReader(key, this.host.builder)
  return groups(input, (item) => toText(read(item)))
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
  const order = (items: unknown[]): unknown[] =>
    key === null
      ? sortByValue(items)
      : sortByProperty(items, propertyReader(key, this.host.builder), nils === 'first' ? -1 : 1)
  if (input instanceof LazyList) return input.derive(`sort ${inspect([key, nils])}`, order)
  if (Array.isArray(input) || isHash(input)) return order(Array.isArray(input) ? input : entriesOf(input))
  throw new SiteError(`"sort" needs a list, and got ${inspect(input)}.`, { remedy: 'Test that the list exists first.' })
}
