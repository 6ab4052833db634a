import { SiteError } from '../errors.ts'
import type { MaybePromise, RenderContext } from '../plugin/api.ts'
import type { Step } from './chain.ts'

/** Stays synchronous when the filter is. */
export function runStep(step: Step, content: string, context: RenderContext, position = 0): MaybePromise<string> {
  const filter = step.filters[position]
  if (!filter) return content
  const checked = (result: unknown): string => {
    if (typeof result === 'string') return result
    throw new SiteError(`The filter ${filter.name} gave ${typeof result}, not a string.`, {
      remedy: 'Return the content.',
    })
  }
  const next = async (changed = content): Promise<string> => runStep(step, changed, context, position + 1)
  const result = filter.run(content, { ...context, format: step.from, next })
  return result instanceof Promise ? result.then(checked) : checked(result)
}
