import { SiteError } from '../errors.ts'
import { compare, equal } from '../values/compare.ts'
import { inspect, toText } from '../values/text.ts'
import { asArray, type Hash, isHash, isNumeric, isTruthy, Range, valueAt } from '../values/types.ts'
import { type Budget, type FilterPrice, PRICES, workOnInput } from './budget.ts'
import { type CompileOptions, compileExpression, type Evaluate } from './expressions.ts'
import { sizeOf } from './properties.ts'
import { type Condition, type Expression, NIL } from './syntax/tree.ts'

export function isEmpty(value: unknown): boolean {
  return typeof value === 'string' ? value === '' : !(value instanceof Range) && sizeOf(value) === 0
}

/** Plain Ruby has no `blank?`, so in Jekyll nothing equals `blank`, unless one of these gems brings in ActiveSupport. */
function knowsBlank({ plugins }: Hash): boolean {
  return Array.isArray(plugins) && (plugins.includes('jemoji') || plugins.includes('jekyll-mentions'))
}

function isBlank(value: unknown): boolean {
  return typeof value === 'string' ? value.trim() === '' : !isTruthy(value) || isEmpty(value)
}

const PRICE_OF_CONTAINS: FilterPrice = [0, PRICES.search / 2, 10]

function contains(whole: unknown, part: unknown, budget: Budget): boolean {
  if (!isTruthy(part)) return false
  if (!(whole instanceof Range)) budget.count(workOnInput(PRICE_OF_CONTAINS, whole))
  if (typeof whole === 'string') return whole.includes(toText(part))
  if (whole instanceof Range) return isNumeric(part) && Number(part) >= whole.first && Number(part) <= whole.last
  if (isHash(whole)) return valueAt(whole, part) !== undefined
  return asArray(whole)?.some((item) => equal(item, part)) ?? false
}

function isOrdered(value: unknown): boolean {
  return typeof value === 'string' || isNumeric(value) || value instanceof Date
}

/** NaN, which fails every test, when one side has no order at all. */
function order(left: unknown, right: unknown): number {
  if (typeof left === 'number' && typeof right === 'number') return left - right
  if (!isOrdered(left) || !isOrdered(right)) return Number.NaN
  const result = compare(left, right)
  if (result !== undefined) return result
  throw new SiteError(`${inspect(left)} cannot be compared with ${inspect(right)}.`, {
    remedy: 'Give both sides one type: "| plus: 0" makes a number, and "| date: \'%s\'" makes a date a string.',
  })
}

const OPERATORS = new Map<string, (left: unknown, right: unknown) => boolean>([
  ['<', (left, right) => order(left, right) < 0],
  ['>', (left, right) => order(left, right) > 0],
  ['<=', (left, right) => order(left, right) <= 0],
  ['>=', (left, right) => order(left, right) >= 0],
])

export function compileEquality(left: Expression, right: Expression, options: CompileOptions): Evaluate<boolean> {
  const [subject, other] = left.kind === 'test' ? [right, left] : [left, right]
  const value = compileExpression(subject, options)
  if (other.kind === 'test') {
    if (subject.kind === 'test') return () => false
    if (other.name === 'empty') return (context) => isEmpty(value(context))
    return (context) => knowsBlank(context.host.config) && isBlank(value(context))
  }
  const otherValue = compileExpression(other, options)
  return (context) => equal(value(context), otherValue(context))
}

function compileComparison({ left, operator, right = NIL }: Condition, options: CompileOptions): Evaluate<boolean> {
  if (operator === '==') return compileEquality(left, right, options)
  if (operator === '!=' || operator === '<>') {
    const isEqual = compileEquality(left, right, options)
    return (context) => !isEqual(context)
  }
  const leftValue = compileExpression(left, options)
  if (operator === undefined) return (context) => isTruthy(leftValue(context))
  const rightValue = compileExpression(right, options)
  if (operator === 'contains')
    return (context) => contains(leftValue(context), rightValue(context), context.host.budget)
  const holds = OPERATORS.get(operator)
  // `empty` and `blank` have no order.
  if (holds && (left.kind === 'test' || right.kind === 'test')) return () => false
  if (holds) return (context) => holds(leftValue(context), rightValue(context))
  return () => {
    throw new SiteError(`"${operator}" is not an operator.`, { remedy: 'Use ==, !=, <, >, <=, >= or contains.' })
  }
}

export function compileCondition(condition: Condition, options: CompileOptions): Evaluate<boolean> {
  const first = compileComparison(condition, options)
  if (!condition.rest) return first
  const rest = compileCondition(condition.rest.condition, options)
  if (condition.rest.joiner === 'and') return (context) => first(context) && rest(context)
  return (context) => first(context) || rest(context)
}
