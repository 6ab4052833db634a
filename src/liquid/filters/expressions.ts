import { LRUCache } from 'lru-cache'
import { SiteError } from '../../errors.ts'
import { toText } from '../../values/text.ts'
import { compileCondition } from '../conditions.ts'
import type { Context } from '../context.ts'
import { type CompileOptions, compilePipeline, type Evaluate, type LiquidFilter } from '../expressions.ts'
import { laxPipeline } from '../syntax/lax.ts'
import { Malformed, StrictParser } from '../syntax/strict.ts'
import type { Condition } from '../syntax/tree.ts'
import { candidates, groups, select } from './selection.ts'

/** The key is the expression, which a template may have put together from a page's text. */
const ROOM = { maxSize: 100_000, sizeCalculation: (_: unknown, source: string) => source.length + 200 }

function parseCondition(source: string): Condition {
  try {
    return new StrictParser(source).condition()
  } catch (thrown) {
    if (!(thrown instanceof Malformed)) throw thrown
    throw new SiteError(`Liquid ${thrown.reason} in "${source}".`, { remedy: 'Write a condition, as in {% if %}.' })
  }
}

function forItem<T>(context: Context, variable: unknown, evaluate: Evaluate<T>): (item: unknown) => T {
  const name = toText(variable)
  return (item) => {
    const restore = context.shadow(name, item)
    try {
      return evaluate(context)
    } finally {
      restore()
    }
  }
}

/** The filters that take Liquid in a string. */
export function expressionFilters(options: CompileOptions): Record<string, LiquidFilter> {
  const conditions = new LRUCache<string, Evaluate<boolean>>({
    ...ROOM,
    memoMethod: (source) => compileCondition(parseCondition(source), options),
  })
  const pipelines = new LRUCache<string, Evaluate>({
    ...ROOM,
    memoMethod: (source) => compilePipeline(laxPipeline(source), options),
  })
  return {
    where_exp(input, variable, source) {
      const items = candidates(input)
      return items ? select(items, forItem(this, variable, conditions.memo(toText(source)))) : input
    },
    find_exp(input, variable, source) {
      const items = this.host.builder.hasFindFilters ? candidates(input) : undefined
      return items ? items.find(forItem(this, variable, conditions.memo(toText(source)))) : input
    },
    group_by_exp(input, variable, source) {
      return groups(input, forItem(this, variable, pipelines.memo(toText(source))))
    },
  }
}
