import { SiteError } from '../errors.ts'
import { RENDER_LIMITS } from '../limits.ts'
import { mapAll } from '../suspension.ts'

/*
 * Ruby's values in JavaScript:
 *   nil      null or undefined
 *   Integer  a whole number, or a bigint past 2^53
 *   Float    any other number, or a WholeFloat
 *   Hash     a plain object or, when its keys would not survive in one, a Map
 *   Array    an array or a LazyList
 */

export type Hash = Record<string, unknown>

/** A float such as 2.0, which JavaScript cannot tell from the integer. */
export class WholeFloat {
  readonly value: number

  constructor(value: number) {
    this.value = value
  }

  valueOf(): number {
    return this.value
  }

  toJSON(): number {
    return this.value
  }

  toString(): string {
    return floatText(this.value)
  }
}

export function float(value: number): number | WholeFloat {
  return Number.isInteger(value) ? new WholeFloat(value) : value
}

export function integer(value: bigint): number | bigint {
  return Number.isSafeInteger(Number(value)) ? Number(value) : value
}

export function floatText(value: number): string {
  const size = Math.abs(value)
  if (!Number.isFinite(value)) return String(value)
  if (size === 0 || (size >= 1e-4 && size < 1e16)) return Number.isInteger(value) ? value.toFixed(1) : String(value)
  const [digits = '', exponent = ''] = value.toExponential().split('e')
  return `${digits.includes('.') ? digits : `${digits}.0`}e${exponent[0]}${exponent.slice(1).padStart(2, '0')}`
}

export function isNumeric(value: unknown): value is number | bigint | WholeFloat {
  return typeof value === 'number' || typeof value === 'bigint' || value instanceof WholeFloat
}

/** An object whose properties are worked out when a template reads them. */
export abstract class Drop {
  /** Gives `undefined` for a key that it does not have, and `null` for one that is nil. */
  abstract get(key: unknown): unknown
  abstract keys(): unknown[]

  /** Whether Ruby would have a Hash here, with a size and values to filter. */
  get isHash(): boolean {
    return false
  }

  equals(other: unknown): boolean {
    return this === other
  }

  /** Ruby's `<=>`. */
  compareTo(_other: unknown): number | undefined {
    return undefined
  }

  /** What `{{ drop }}` prints; `undefined` prints it as a hash. */
  text(): string | undefined {
    return undefined
  }

  /** What a list that is printed whole shows of it; `undefined` shows its keys. */
  summary(): string | undefined {
    return undefined
  }

  /** The keys that `jsonify` and `inspect` show at a depth, so that drops which refer to each other come to an end. */
  keysAtDepth(_depth: number): unknown[] {
    return this.keys()
  }
}

/** A list that knows its size without making its items. */
export abstract class LazyList {
  abstract readonly size: number
  abstract item(index: number): unknown

  slice(start: number, end: number): unknown[] {
    const items: unknown[] = []
    for (let index = start; index < Math.min(end, this.size); index++) items.push(this.item(index))
    return items
  }

  toArray(): unknown[] {
    return this.slice(0, this.size)
  }

  /** `list[name]`, which most lists do not have. */
  named(_name: unknown): unknown {
    return undefined
  }

  /** A selection or order of the items, which the list may remember under `query`. */
  derive(_query: string, select: () => unknown[]): unknown[] | LazyList {
    return select()
  }
}

export class Range extends LazyList {
  readonly first: number
  readonly last: number
  readonly size: number

  constructor(first: number, last: number) {
    super()
    this.first = first
    this.last = last
    this.size = Math.max(0, last - first + 1)
  }

  item(index: number): number {
    return this.first + index
  }

  override toArray(): unknown[] {
    assertListFits(this.size)
    return super.toArray()
  }
}

export function assertListFits(size: number): void {
  if (size <= RENDER_LIMITS.listSize) return
  throw new SiteError(`The list has more than ${RENDER_LIMITS.listSize} items.`, { remedy: 'Use a shorter one.' })
}

/** What Ruby has an Array for. */
export function isList(value: unknown): value is unknown[] | LazyList {
  return Array.isArray(value) || (value instanceof LazyList && !(value instanceof Range))
}

export const lengthOf = (list: unknown[] | LazyList): number => (Array.isArray(list) ? list.length : list.size)

export function asArray(value: unknown): unknown[] | undefined {
  if (Array.isArray(value)) return value
  return value instanceof LazyList ? value.toArray() : undefined
}

export function isPlainHash(value: unknown): value is Hash {
  if (typeof value !== 'object' || value === null) return false
  const prototype = Object.getPrototypeOf(value)
  return prototype === Object.prototype || prototype === null
}

export type Keyed = Hash | Map<unknown, unknown> | Drop

export function isKeyed(value: unknown): value is Keyed {
  return value instanceof Drop || isPlainHash(value) || value instanceof Map
}

export function isHash(value: unknown): value is Keyed {
  return value instanceof Drop ? value.isHash : isKeyed(value)
}

/** Reads own keys only, so that no template reaches a prototype. */
export function valueAt(keyed: Keyed, key: unknown): unknown {
  if (keyed instanceof Drop || keyed instanceof Map) return keyed.get(key)
  return typeof key === 'string' && Object.hasOwn(keyed, key) ? (keyed[key] ?? null) : undefined
}

export function keysOf(keyed: Keyed): unknown[] {
  if (keyed instanceof Drop) return keyed.keys()
  return keyed instanceof Map ? [...keyed.keys()] : Object.keys(keyed)
}

export function entriesOf(keyed: Keyed): [unknown, unknown][] {
  if (keyed instanceof Drop) return mapAll(keyed.keys(), (key) => [key, keyed.get(key)])
  return keyed instanceof Map ? [...keyed] : Object.entries(keyed)
}

/** An object would move integer-like keys to the front, and take `__proto__` for its prototype. */
const UNSAFE_KEY = /^(?:\d+|__proto__)$/

export function makeHash(entries: [unknown, unknown][]): Hash | Map<unknown, unknown> {
  const hash: Hash = {}
  for (const [key, value] of entries) {
    if (typeof key !== 'string' || UNSAFE_KEY.test(key)) return new Map(entries)
    hash[key] = value
  }
  return hash
}

/** For front matter and configuration, whose own keys are always read as text. Anything but a hash gives `{}`. */
export function toPlainHash(value: unknown): Hash {
  if (isPlainHash(value)) return value
  return isKeyed(value) ? Object.fromEntries(entriesOf(value).map(([key, item]) => [String(key), item])) : {}
}

export function isTruthy(value: unknown): boolean {
  return value !== false && value !== null && value !== undefined
}

/** Ruby's `Array(value)`. */
export function wrapInArray(value: unknown): unknown[] {
  if (value === null || value === undefined) return []
  return asArray(value) ?? (isHash(value) ? entriesOf(value) : [value])
}
