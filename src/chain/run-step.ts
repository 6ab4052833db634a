import type { FilterContext, MaybePromise, RenderContext } from '../api/types.ts'
import { SiteError } from '../errors.ts'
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
  const result = filter.run(content, new StepContext(context, step.from, next))
  return result instanceof Promise ? result.then(checked) : checked(result)
}

/** Reads through to the render's context, which notes whether a filter has looked at the page. */
export class StepContext implements FilterContext {
  readonly format: string
  readonly next: FilterContext['next']
  readonly #context: RenderContext

  /** The render's own context. */
  static around(context: RenderContext): RenderContext {
    return #context in context ? context.#context : context
  }

  constructor(context: RenderContext, format: string, next: FilterContext['next']) {
    this.#context = context
    this.format = format
    this.next = next
  }

  get page(): RenderContext['page'] {
    return this.#context.page
  }

  get site(): RenderContext['site'] {
    return this.#context.site
  }

  get renderLiquid(): RenderContext['renderLiquid'] {
    return this.#context.renderLiquid
  }

  get renderMarkdown(): RenderContext['renderMarkdown'] {
    return this.#context.renderMarkdown
  }
}
