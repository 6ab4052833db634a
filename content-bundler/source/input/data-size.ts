import { SiteError } from '../../../src/errors.ts'
import { isPlainHash } from '../../../src/values/types.ts'

/** What each kind of value counts as, by the memory that it takes. Any other counts as one. */
export const WEIGHTS = { container: 4, hashWithNumberKeys: 12, timeOrWholeFloat: 5 }

function weightOf(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 1
  const sumOf = (items: unknown[]): number => items.reduce<number>((sum, item) => sum + weightOf(item), 0)
  if (Array.isArray(value)) return WEIGHTS.container + sumOf(value)
  if (isPlainHash(value)) return WEIGHTS.container + sumOf(Object.values(value))
  return value instanceof Map ? WEIGHTS.hashWithNumberKeys + sumOf([...value.values()]) : WEIGHTS.timeOrWholeFloat
}

export function tooManyValues(limit: number, file?: string): SiteError {
  return new SiteError(`This holds more than ${limit} values.`, { file, remedy: 'Split it into several data files.' })
}

export function withinLimit<Value>(value: Value, limit: number, file: string): Value {
  if (weightOf(value) > limit) throw tooManyValues(limit, file)
  return value
}
