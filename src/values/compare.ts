import { compareStrings } from './strings.ts'
import { DAY, Time } from './time.ts'
import { asArray, Drop, entriesOf, isHash, isList, isNumeric, keysOf, LazyList, Range, valueAt } from './types.ts'

const JULIAN_DAY_OF_1970 = 2_440_587.5

const isDay = (date: Date): boolean => date instanceof Time && date.kind === 'date'

/** Ruby's `==`. */
export function equal(left: unknown, right: unknown): boolean {
  if (left === right) return true
  if (left === null || left === undefined) return right === null || right === undefined
  if (right === null || right === undefined) return false
  if (typeof left !== 'object' && typeof right !== 'object') return false
  if (isNumeric(left) || left instanceof Date) return compare(left, right) === 0
  if (left instanceof Drop && left.equals(right)) return true
  if (Array.isArray(left) || left instanceof LazyList) {
    if (left instanceof Range !== right instanceof Range) return false
    const [ours = [], theirs] = [asArray(left), asArray(right)]
    return ours.length === theirs?.length && ours.every((item, index) => equal(item, theirs[index]))
  }
  if (!isHash(left) || !isHash(right) || (left instanceof Drop && right instanceof Drop)) return false
  if (keysOf(left).length !== keysOf(right).length) return false
  return entriesOf(left).every(([key, item]) => valueAt(right, key) !== undefined && equal(item, valueAt(right, key)))
}

/** Ruby's `<=>`: `undefined` when the two have no order. */
export function compare(left: unknown, right: unknown): number | undefined {
  if (typeof left === 'string') return typeof right === 'string' ? compareStrings(left, right) : undefined
  if (isNumeric(left)) return isNumeric(right) ? order(left.valueOf(), right.valueOf()) : undefined
  if (left instanceof Date) {
    // Ruby compares a date with a number as a count of days since 4713 BC.
    if (isDay(left) && isNumeric(right)) return order(left.getTime() / DAY + JULIAN_DAY_OF_1970, right.valueOf())
    return right instanceof Date && isDay(left) === isDay(right) ? order(left.getTime(), right.getTime()) : undefined
  }
  if (left instanceof Drop) return left.compareTo(right)
  if (isList(left) && isList(right)) return compareLists(asArray(left) ?? [], asArray(right) ?? [])
  return equal(left, right) ? 0 : undefined
}

function compareLists(left: unknown[], right: unknown[]): number | undefined {
  for (let index = 0; index < Math.min(left.length, right.length); index++) {
    const result = compare(left[index], right[index])
    if (result !== 0) return result
  }
  return order(left.length, right.length)
}

function order(left: number | bigint, right: number | bigint): number {
  if (left < right) return -1
  return left > right ? 1 : 0
}

/**
 * A top-down merge sort, which is what Ruby's `sort` is on Linux. Jekyll's comparisons are not always consistent (dated
 * and undated documents, say), and then the algorithm decides the order.
 */
export function sortLikeRuby<T>(items: readonly T[], compareItems: (left: T, right: T) => number): T[] {
  const sorted = [...items]
  const sortRange = (start: number, end: number): void => {
    if (end - start < 2) return
    const middle = start + ((end - start) >> 1)
    sortRange(start, middle)
    sortRange(middle, end)
    const lower = sorted.slice(start, middle)
    for (let from = 0, upper = middle, to = start; from < lower.length; to++) {
      const takeLower = upper === end || compareItems(lower[from] as T, sorted[upper] as T) <= 0
      sorted[to] = (takeLower ? lower[from++] : sorted[upper++]) as T
    }
  }
  sortRange(0, sorted.length)
  return sorted
}
