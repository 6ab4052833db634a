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
  readonly #values: unknown[]

  /** The input and the arguments as the template has them, in which 2.0 is not 2. */
  static valuesOf(call: TemplateContext): unknown[] {
    return (call as FilterCall).#values
  }

  constructor(context: Context, reader: LiquidReader, values: unknown[]) {
    super(context, reader)
    this.#values = values
  }
}

export function adaptFilter(name: string, run: LiquidFilter, liquid: LiquidEngine): EngineFilter {
  const reader: LiquidReader = {
    hasChildTags: false,
    expression: (markup) => liquid.parser('', {}).pipeline(markup),
    template: (source, context) => TagHost.of(context).scope.caches.template(source, {}),
  }
  return function (...args) {
    const exposed = expose(args) as [unknown, ...unknown[]]
    return assertNoFunction(this.awaited([name, ...args], () => run.apply(new FilterCall(this, reader, args), exposed)))
  }
}
