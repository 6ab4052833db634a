import type { LiquidFilter, TemplateContext } from '../api/types.ts'
import type { Context } from '../liquid/context.ts'
import type { LiquidEngine } from '../liquid/engine.ts'
import type { LiquidFilter as EngineFilter } from '../liquid/expressions.ts'
import { expose } from '../site/expose.ts'
import { assertNoFunction } from './failure.ts'
import { TagHost } from './tag-host.ts'
import { type LiquidReader, TemplatePlace } from './tags/template-place.ts'

/** One run of a plugin's filter. */
export class FilterCall extends TemplatePlace {
  /** The filter's name, its input and its arguments. */
  readonly #question: unknown[]

  /** The input and the arguments as the template has them, in which 2.0 is not 2. */
  static valuesOf(call: TemplateContext): unknown[] {
    return (call as FilterCall).#question.slice(1)
  }

  /** For a filter that changes its input in place. The change reaches the variables that hold it, and no other page. */
  static replaceInput(call: TemplateContext, changed: unknown): void {
    const [question, { locals, assigns }] = [(call as FilterCall).#question, TemplatePlace.contextOf(call)]
    const holders = [locals, assigns].flatMap((scope) =>
      [...scope].filter(([, value]) => value === question[1]).map(([name]) => ({ scope, name })),
    )
    for (const { scope, name } of holders) scope.set(name, changed)
    // The statement is repeated with the new value, and must find this call's answer.
    if (holders.length > 0) question[1] = changed
  }

  constructor(context: Context, reader: LiquidReader, question: unknown[]) {
    super(context, reader)
    this.#question = question
  }
}

export function adaptFilter(name: string, run: LiquidFilter, liquid: LiquidEngine): EngineFilter {
  const reader: LiquidReader = {
    hasChildTags: false,
    expression: (markup) => liquid.parser('', {}).pipeline(markup),
    template: (source, context) => TagHost.of(context).scope.caches.template(source, {}),
  }
  return function (...args) {
    const question = [name, ...args]
    const exposed = expose(args) as [unknown, ...unknown[]]
    return assertNoFunction(this.awaited(question, () => run.apply(new FilterCall(this, reader, question), exposed)))
  }
}
