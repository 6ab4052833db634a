import type { LiquidFilter } from '../api/types.ts'
import type { LiquidFilter as EngineFilter } from '../liquid/expressions.ts'
import { expose } from '../site/expose.ts'
import { assertNoFunction } from './failure.ts'
import { TagHost } from './tag-host.ts'

export function adaptFilter(name: string, run: LiquidFilter): EngineFilter {
  return function (...args) {
    const exposed = expose(args) as [unknown, ...unknown[]]
    return assertNoFunction(this.awaited([name, ...args], () => run.apply(TagHost.of(this).pluginContext, exposed)))
  }
}
