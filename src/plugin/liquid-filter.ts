import type { LiquidFilter } from '../api/types.ts'
import type { LiquidEngine } from '../liquid/engine.ts'
import type { LiquidFilter as EngineFilter } from '../liquid/expressions.ts'
import { expose } from '../site/expose.ts'
import { assertNoFunction } from './failure.ts'
import { TagHost } from './tag-host.ts'
import { type LiquidReader, TemplatePlace } from './tags/template-place.ts'

export function adaptFilter(name: string, run: LiquidFilter, liquid: LiquidEngine): EngineFilter {
  const reader: LiquidReader = {
    hasChildTags: false,
    expression: (markup) => liquid.parser('', {}).pipeline(markup),
    template: (source, context) => TagHost.of(context).scope.caches.template(source, {}),
  }
  return function (...args) {
    const exposed = expose(args) as [unknown, ...unknown[]]
    return assertNoFunction(this.awaited([name, ...args], () => run.apply(new TemplatePlace(this, reader), exposed)))
  }
}
