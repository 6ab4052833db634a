import { SiteError } from '../errors.ts'
import { inspect, toText } from '../values/text.ts'
import { float, integer, isNumeric, WholeFloat } from '../values/types.ts'

/* The three ways in which Liquid reads a number. */

export type Numeric = number | bigint | WholeFloat

export function isFloat(value: Numeric): boolean {
  return value instanceof WholeFloat || (typeof value === 'number' && !Number.isInteger(value))
}

/** Ruby's `to_i`: the digits at the start, or 0. */
export function leadingInteger(value: unknown): number | bigint {
  if (typeof value === 'bigint') return value
  if (isNumeric(value)) return Math.trunc(Number(value))
  if (value instanceof Date) return Math.floor(value.getTime() / 1000)
  const digits = typeof value === 'string' ? /^\s*([+-]?\d+(?:_\d+)*)/.exec(value)?.[1]?.replaceAll('_', '') : undefined
  if (digits === undefined) return 0
  return digits.length < 16 ? Number(digits) || 0 : integer(BigInt(digits))
}

/** For arithmetic: what is no number counts as 0. */
export function toNumber(value: unknown): Numeric {
  if (isNumeric(value)) return value
  if (typeof value !== 'string') return 0
  return /^\s*-?\d+\.\d+\s*$/.test(value) ? float(Number(value)) : leadingInteger(value)
}

/** For counts and positions: anything but an integer is a mistake. */
export function toInteger(value: unknown): number {
  if (Number.isInteger(value)) return value as number
  if (/^\s*[+-]?\d+\s*$/.test(toText(value))) return Number(toText(value))
  throw new SiteError(`${inspect(value)} is not an integer.`, { remedy: 'Give a whole number here.' })
}
