import type { DocumentId } from '../../src/bundle/format.ts'
import { runSteps, trigger } from '../../src/render/steps.ts'
import { View } from '../../src/render/view.ts'
import { Visit } from '../../src/render/visit.ts'
import { type Purpose, Viewpoint } from '../../src/site/viewpoint.ts'
import type { LocalRenderer } from './local-renderer.ts'

/** What a page takes in a cold isolate. */
export interface Cost {
  /** Blobs loaded. */
  reads: number
  /** Their characters. */
  loaded: number
  /** Characters that go through Markdown or another converter. */
  converted: number
  /** Liquid tags, outputs and loop rounds. */
  steps: number
}

/**
 * Past any of these a page is heavy. The free plan allows 50 subrequests, of which a request needs 5 besides these reads
 * (the cache twice, the manifest, the route, the work done ahead). The rest stand for its 10 ms of CPU.
 */
export const BUDGET: Cost = { reads: 40, loaded: 3_000_000, converted: 100_000, steps: 100_000 }

/** Setting out to convert a document costs about as much as this many characters of it. */
export const DOCUMENT_OVERHEAD = 500

const DESCRIPTIONS: Record<keyof Cost, string> = {
  reads: `reads more than ${BUDGET.reads} blobs`,
  loaded: `loads more than ${BUDGET.loaded / 1e6} MB`,
  converted: `converts more than ${BUDGET.converted / 1e3} KB of text`,
  steps: `takes more than ${BUDGET.steps} Liquid steps`,
}

/** Why a page is heavy, if it is. */
export function excess(cost: Cost): string | undefined {
  const over = (Object.keys(BUDGET) as (keyof Cost)[]).find((measure) => cost[measure] > BUDGET[measure])
  return over && DESCRIPTIONS[over]
}

/** Gives other documents' source in place of their text, and counts it. */
class Rehearsal extends Visit {
  budget = { stepsLeft: 0 }
  readonly #counted = new Set<string>()

  override textOf(id: DocumentId, purpose: Purpose): string {
    const view = new View(this, new Viewpoint(id, purpose, this))
    const source = purpose === 'excerpt' ? view.excerptSource() : view.page.content
    if (!this.#counted.has(`${purpose} ${id}`)) this.convertedCharacters += source.length + DOCUMENT_OVERHEAD
    this.#counted.add(`${purpose} ${id}`)
    // Nothing is left to learn, so the page's next step stops it.
    if (this.convertedCharacters > BUDGET.converted) this.budget.stepsLeft = -Infinity
    return source
  }
}

/**
 * Runs only the page's Liquid and layouts: no converter, no other document, and no hook but those that write a generated
 * page, such as the sitemap. It stops soon after the budget is passed. `renderer` must be new, since a warm one hides work.
 */
export async function estimateCost(renderer: LocalRenderer, id: DocumentId): Promise<Cost> {
  const { site, reader } = renderer.visit()
  const visit = new Rehearsal(site, reader)
  const view = await visit.open(id, 'output')
  const steps = site.registry.chain.plan(view.record.format)
  const templating = steps.flatMap((step) => {
    const filters = step.filters.filter(({ name }) => name === 'liquid' || name === 'layout')
    return filters.length > 0 ? [{ ...step, filters }] : []
  })
  if (templating.length < steps.length) visit.convertedCharacters += view.page.content.length
  visit.budget = view.budget
  view.budget.stepsLeft = BUDGET.steps
  // A page that fails would fail as early in the Worker. The cost up to there is its cost.
  const isWrittenByHook = view.record.generated && view.page.content === ''
  await (isWrittenByHook ? trigger(view, 'post_convert') : Promise.resolve())
    .then(() => runSteps(templating, view.page.content, view))
    .catch(() => {})
  const { reads } = reader.blobs
  return {
    reads: reads.length,
    loaded: reads.reduce((sum, { size }) => sum + size, 0),
    converted: visit.convertedCharacters,
    steps: Number.isFinite(view.budget.stepsLeft) ? BUDGET.steps - view.budget.stepsLeft : 0,
  }
}
