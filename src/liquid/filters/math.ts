import Big from 'big.js'
import { SiteError } from '../../errors.ts'
import { RENDER_LIMITS } from '../../limits.ts'
import { float, integer } from '../../values/types.ts'
import type { LiquidFilter } from '../expressions.ts'
import { isFloat, leadingInteger, type Numeric, toNumber } from '../numbers.ts'

/** Liquid works in decimal, so 0.1 plus 0.2 is 0.3. */
const Decimal = Object.assign(Big(), { DP: 40 })

const isFiniteNumber = (value: Numeric): boolean => typeof value === 'bigint' || Number.isFinite(Number(value))

function decimal(value: Numeric): Big {
  if (isFiniteNumber(value)) return new Decimal(String(value.valueOf()))
  throw new SiteError(`${value} cannot be used in a calculation.`, { remedy: 'Give a finite number.' })
}

function asInteger(value: Big): number | bigint {
  if (value.e < RENDER_LIMITS.integerDigits) return integer(BigInt(value.toFixed(0)))
  throw new SiteError(`A number has more than ${RENDER_LIMITS.integerDigits} digits.`, { remedy: 'Use smaller ones.' })
}

const roundDown = (value: Big): Big => value.round(0, value.lt(0) ? Big.roundUp : Big.roundDown)

/** `quick` serves small integers and infinities, and `exact` all else. */
function arithmetic(
  quick: (left: number, right: number) => number,
  exact: (left: Big, right: Big) => Big,
): LiquidFilter {
  return (input, operand) => {
    const [left, right] = [toNumber(input), toNumber(operand)]
    if (Number.isInteger(left) && Number.isInteger(right)) {
      const result = quick(left as number, right as number)
      if (Number.isSafeInteger(result)) return result || 0
    }
    if (!isFiniteNumber(left) || !isFiniteNumber(right)) return float(quick(Number(left), Number(right)))
    const result = exact(decimal(left), decimal(right))
    return isFloat(left) || isFloat(right) ? float(result.toNumber()) : asInteger(roundDown(result))
  }
}

function divide(left: Big, right: Big): Big {
  if (right.eq(0)) throw new SiteError('A number is divided by zero.', { remedy: 'Test the divisor first.' })
  return left.div(right)
}

export const plus = arithmetic(
  (left, right) => left + right,
  (left, right) => left.plus(right),
)
export const minus = arithmetic(
  (left, right) => left - right,
  (left, right) => left.minus(right),
)
export const times = arithmetic(
  (left, right) => left * right,
  (left, right) => left.times(right),
)

const quotient = arithmetic((left, right) => Math.floor(left / right), divide)

export const divided_by: LiquidFilter = function (input, operand) {
  const [left, right] = [toNumber(input), toNumber(operand)]
  // Only integers cannot be divided by zero. With a float on either side, the answer is Infinity or NaN.
  if (Number(right) === 0 && (isFloat(left) || isFloat(right))) return Number(left) / 0
  return quotient.call(this, left, right)
}

/** The result has the divisor's sign. */
export const modulo = arithmetic(
  (left, right) => ((left % right) + right) % right,
  (left, right) => left.minus(right.times(roundDown(divide(left, right)))),
)

export function abs(input: unknown): Numeric {
  const value = toNumber(input)
  return isFloat(value) ? float(Math.abs(Number(value))) : asInteger(decimal(value).abs())
}

export function round(input: unknown, places: unknown = 0): Numeric {
  const [value, digits] = [toNumber(input), Number(leadingInteger(places))]
  const rounded = decimal(value).round(Math.max(-400, Math.min(400, digits)), Big.roundHalfUp)
  return isFloat(value) && digits > 0 ? float(rounded.toNumber()) : asInteger(rounded)
}

export function floor(input: unknown): Numeric {
  return asInteger(roundDown(decimal(toNumber(input))))
}

export function ceil(input: unknown): Numeric {
  return asInteger(roundDown(decimal(toNumber(input)).neg()).neg())
}

export function at_least(input: unknown, bound: unknown): Numeric {
  return toNumber(Number(toNumber(bound)) > Number(toNumber(input)) ? bound : input)
}

export function at_most(input: unknown, bound: unknown): Numeric {
  return toNumber(Number(toNumber(bound)) < Number(toNumber(input)) ? bound : input)
}

export function to_integer(input: unknown): Numeric {
  return typeof input === 'boolean' ? Number(input) : leadingInteger(input)
}
