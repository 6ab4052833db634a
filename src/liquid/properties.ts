import { characters } from '../values/strings.ts'
import { Drop, entriesOf, type Hash, isHash, isKeyed, keysOf, LazyList, Range, valueAt } from '../values/types.ts'

export function sizeOf(value: unknown): number | undefined {
  if (typeof value === 'string') return characters(value).length
  if (Array.isArray(value)) return value.length
  if (value instanceof LazyList) return value.size
  // Ruby gives an integer's size in bytes.
  if (Number.isInteger(value)) return 8
  return isHash(value) ? keysOf(value).length : undefined
}

export function firstOf(value: unknown): unknown {
  if (value instanceof Range) return value.first
  return isHash(value) ? (entriesOf(value)[0] ?? null) : itemAt(value, 0)
}

export function lastOf(value: unknown): unknown {
  return value instanceof Range ? value.last : itemAt(value, -1)
}

function itemAt(list: unknown, index: number): unknown {
  if (Array.isArray(list)) return list.at(index) ?? null
  if (!(list instanceof LazyList) || list instanceof Range) return undefined
  const position = index < 0 ? list.size + index : index
  return position >= 0 && position < list.size ? list.item(position) : null
}

/** `object[key]`: `undefined` when there is no such key. */
export function property(object: unknown, key: unknown): unknown {
  if (typeof object !== 'object' || object === null) return undefined
  if (object instanceof Drop) return object.get(key)
  // Plain hashes are by far the commonest, and this test is quicker than the one in `isKeyed`.
  if (object.constructor === Object)
    return typeof key === 'string' && Object.hasOwn(object, key) ? ((object as Hash)[key] ?? null) : undefined
  if (isKeyed(object)) return valueAt(object, key)
  if (Number.isInteger(key)) return itemAt(object, key as number)
  return object instanceof LazyList ? object.named(key) : undefined
}

/** Ruby's `item[key]`, which on a string looks for a substring. */
export function field(item: unknown, key: unknown): unknown {
  if (typeof item === 'string' && typeof key === 'string') return item.includes(key) ? key : null
  return property(item, key) ?? null
}

/** After a dot, these three also work on what has no such key. */
export const COMPUTED_PROPERTIES = new Map([
  ['size', sizeOf],
  ['first', firstOf],
  ['last', lastOf],
])
