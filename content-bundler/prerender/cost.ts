import type { DocumentId } from '../../src/bundle/format.ts'
import type { Filter, Step } from '../../src/chain/chain.ts'
import { isOutput } from '../../src/chain/formats.ts'
import { Budget, PRICES } from '../../src/liquid/budget.ts'
import { ownersIn, runSteps, trigger } from '../../src/render/steps.ts'
import type { View } from '../../src/render/view.ts'
import { Visit } from '../../src/render/visit.ts'
import type { LocalRenderer } from './local-renderer.ts'

/** What a request takes. */
export interface Cost {
  /** Blobs loaded. */
  reads: number
  /** Of CPU, estimated from counted work. So it is the same on every machine. */
  milliseconds: number
}

/**
 * Past either of these a page is heavy. The free plan allows 50 subrequests, and a request makes up to 10 besides these
 * reads: the cache twice, three to find the page, and five read ahead in vain. It allows 10 ms, and an estimate may be low.
 */
export const ALLOWANCE: Cost = { reads: 40, milliseconds: 7 }

/** Why a page is heavy, if it is. */
export function excess({ reads, milliseconds }: Cost): string | undefined {
  if (reads > ALLOWANCE.reads) return `reads more than ${ALLOWANCE.reads} blobs`
  return milliseconds > ALLOWANCE.milliseconds ? `takes more than ${ALLOWANCE.milliseconds} ms of CPU` : undefined
}

const NANOSECONDS_PER_MILLISECOND = 1e6

/** Ends the render soon after it has cost `limit` nanoseconds. */
class LimitedBudget extends Budget {
  readonly #limit: number
  readonly #steps: number

  constructor(limit: number) {
    super()
    this.#limit = limit
    this.#steps = Math.ceil(limit / PRICES.step)
    this.stepsLeft = this.#steps
  }

  get total(): number {
    return this.work + (this.#steps - this.stepsLeft) * PRICES.step
  }

  override count(nanoseconds: number): void {
    super.count(nanoseconds)
    if (this.total > this.#limit) throw new Error('The page is heavy, so the trial can stop.')
  }
}

const isTemplating = ({ name }: Filter): boolean => name === 'liquid' || name === 'layout'

/** A visit that runs only Liquid, Markdown and layouts. Other steps are a plugin's, and may be slow or have effects. */
class Trial extends Visit {
  declare readonly budget: LimitedBudget

  protected override async runChain(view: View): Promise<void> {
    const { page, record } = view
    const { purpose } = view.scope.viewpoint
    this.budget.count(PRICES.document)
    // A generated page with no content, such as the sitemap, is written by its plugin's hook.
    if (record.generated && page.content === '') await trigger(view, 'post_convert')
    if (purpose === 'excerpt') page.content = view.excerptSource()

    const plan = this.site.registry.chain.plan(record.format)
    const steps = purpose === 'output' ? plan : plan.filter(({ to }) => !isOutput(to))
    let text = page.content
    for (const step of steps) text = await this.#runStep(step, text, view)
    page[purpose === 'output' ? 'output' : 'content'] = text
    if (purpose !== 'output') return
    const hasHook = this.site.registry.hooks.has('post_render', ownersIn(view))
    this.budget.count(text.length * (PRICES.output + (hasHook ? PRICES.hook : 0)))
  }

  async #runStep(step: Step, text: string, view: View): Promise<string> {
    const filters = step.filters.filter(isTemplating)
    if (filters.length > 0) return runSteps([{ ...step, filters }], text, view)
    if (step.filters.length === 0) return text
    const isMarkdown = step.from === 'markdown' && step.to === 'html'
    return this.budget.converting(text, () => (isMarkdown ? this.site.markdown.convert(text) : text))
  }
}

export interface TrialResult extends Cost {
  /** Those that it was charged for. */
  blobs: Visit['reader']['blobs']['reads']
}

/** Tries one page, and stops soon after `limit` milliseconds. Blobs in `atHand` cost nothing. */
export async function tryPage(
  renderer: LocalRenderer,
  id: DocumentId,
  limit: number,
  atHand: ReadonlySet<string>,
): Promise<TrialResult> {
  const { site, reader } = renderer.visit()
  const trial = new Trial(site, reader, { budget: new LimitedBudget(limit * NANOSECONDS_PER_MILLISECOND) })
  // A page that fails would fail as early in the Worker. The cost up to there is its cost.
  await trial.render(id).catch(() => {})
  const blobs = reader.blobs.reads.filter(({ name }) => !atHand.has(name))
  const loading = blobs.reduce((sum, { size }) => sum + PRICES.read + size * PRICES.loaded, 0)
  const milliseconds = (PRICES.request + loading + trial.budget.total) / NANOSECONDS_PER_MILLISECOND
  return { blobs, reads: blobs.length, milliseconds }
}
