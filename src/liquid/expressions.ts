import { SiteError } from '../errors.ts'
import { toText } from '../values/text.ts'
import { Range } from '../values/types.ts'
import { priceOfFilter, workOnInput } from './budget.ts'
import type { Context } from './context.ts'
import { leadingInteger } from './numbers.ts'
import { COMPUTED_PROPERTIES, property } from './properties.ts'
import type { Expression, FilterCall, Pipeline } from './syntax/tree.ts'

/** Has no side effect, and may suspend. */
export type Evaluate<T = unknown> = (context: Context) => T

export interface LiquidFilter {
  (this: Context, input: unknown, ...args: unknown[]): unknown
  /** It is given `EMPTY` for the words `empty` and `blank`, which to other filters are the empty string. */
  knowsEmpty?: boolean
}

export const EMPTY = Symbol('empty')

export interface CompileOptions {
  strictVariables: boolean
  strictFilters: boolean
  filter(name: string): LiquidFilter | undefined
}

export function compileExpression(expression: Expression, options: CompileOptions): Evaluate {
  switch (expression.kind) {
    case 'literal': {
      const { value } = expression
      return () => value
    }
    case 'test':
      return () => ''
    case 'range': {
      const first = compileExpression(expression.first, options)
      const last = compileExpression(expression.last, options)
      return (context) => new Range(Number(leadingInteger(first(context))), Number(leadingInteger(last(context))))
    }
    case 'path': {
      const check = (evaluate: Evaluate, step: string | Expression): Evaluate =>
        options.strictVariables ? mustExist(evaluate, step, options) : evaluate
      let evaluate = check(compileRoot(expression.root, options), expression.root)
      for (const step of expression.steps) evaluate = check(compileStep(evaluate, step, options), step)
      return evaluate
    }
  }
}

function compileRoot(root: string | Expression, options: CompileOptions): Evaluate {
  if (typeof root === 'string') return (context) => context.lookUp(root)
  const name = compileExpression(root, options)
  return (context) => context.lookUp(toText(name(context)))
}

function compileStep(owner: Evaluate, step: string | Expression, options: CompileOptions): Evaluate {
  if (typeof step !== 'string') {
    const key = compileExpression(step, options)
    return (context) => property(owner(context), key(context))
  }
  const compute = COMPUTED_PROPERTIES.get(step)
  if (!compute) return (context) => property(owner(context), step)
  return (context) => {
    const object = owner(context)
    const own = property(object, step)
    return own === undefined ? compute(object) : own
  }
}

function mustExist(evaluate: Evaluate, step: string | Expression, options: CompileOptions): Evaluate {
  const name = typeof step === 'string' ? () => step : compileExpression(step, options)
  return (context) => {
    const value = evaluate(context)
    if (value !== undefined) return value
    throw new SiteError(`The variable "${toText(name(context))}" is not defined.`, {
      remedy: 'Define it, or set liquid.strict_variables to false.',
    })
  }
}

function compileFilter(input: Evaluate, call: FilterCall, options: CompileOptions): Evaluate {
  const filter = options.filter(call.name)
  if (!filter) {
    // Liquid passes over a filter that it does not know.
    if (!options.strictFilters) return input
    return () => {
      throw new SiteError(`The filter "${call.name}" is not defined.`, {
        remedy: 'Add a plugin that defines it, or set liquid.strict_filters to false.',
      })
    }
  }
  const args = call.args.map(
    (arg): Evaluate => (filter.knowsEmpty && arg.kind === 'test' ? () => EMPTY : compileExpression(arg, options)),
  )
  if (call.keywords.length > 0) {
    const keywords = call.keywords.map(([name, value]) => [name, compileExpression(value, options)] as const)
    args.push((context) => Object.fromEntries(keywords.map(([name, value]) => [name, value(context)])))
  }
  const price = priceOfFilter(call.name)
  const counted: Evaluate = (context) => {
    const value = input(context)
    context.host.budget.count(workOnInput(price, value))
    return value
  }
  // An argument that is nil must not bring a parameter's default into play.
  const [first, second] = args
  if (!first) return (context) => filter.call(context, counted(context))
  if (!second) return (context) => filter.call(context, counted(context), first(context) ?? null)
  return (context) => filter.call(context, counted(context), ...args.map((arg) => arg(context) ?? null))
}

export function compilePipeline({ input, filters }: Pipeline, options: CompileOptions): Evaluate {
  return filters.reduce((value, call) => compileFilter(value, call, options), compileExpression(input, options))
}
