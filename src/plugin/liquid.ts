import type { Context } from '../liquid/context.ts'
import type { LiquidFilter as EngineFilter } from '../liquid/expressions.ts'
import { compileBody, type TagCompiler } from '../liquid/parser.ts'
import { captured, type Pending, renderToText } from '../liquid/template.ts'
import type { View } from '../site/view.ts'
import { settle } from '../suspension.ts'
import { toOutput } from '../values/text.ts'
import type { Block, LiquidFilter } from './api.ts'
import { expose } from './expose.ts'

/** Templates are only ever rendered with a View as their host. */
const viewOf = (context: Context): View => context.host as View

export function adaptFilter(name: string, run: LiquidFilter): EngineFilter {
  return function (...args) {
    const [input, ...rest] = expose(args) as unknown[]
    return this.awaited([name, ...args], () => run.call(viewOf(this).pluginContext, input, ...rest))
  }
}

export function adaptTag(run: (block: Block) => unknown, isBlock: boolean): TagCompiler {
  return (tag, parser) => {
    const body = isBlock ? compileBody(parser.body(tag)) : undefined
    const call = (context: Context, text: string): Pending => {
      const result = run({
        ...viewOf(context).pluginContext,
        name: tag.name,
        raw: tag.markup,
        body: text,
        evaluate: (expression) => {
          const value = parser.pipeline(expression)
          return settle(() => expose(value(context)))
        },
        expand: (source) => renderToText({ run: compileBody(parser.nested(source, tag)) }, context),
      })
      const print = (value: unknown): void => {
        context.output += toOutput(value)
      }
      return result instanceof Promise ? result.then(print) : print(result)
    }
    return (context) => (body ? captured(body, context, (text) => call(context, text)) : call(context, ''))
  }
}
