import type { DocumentId } from '../../src/bundle/format.ts'
import type { Filter } from '../../src/chain/chain.ts'
import { isOutput } from '../../src/chain/formats.ts'
import { runSteps, trigger } from '../../src/render/steps.ts'
import type { View } from '../../src/render/view.ts'
import { Visit } from '../../src/render/visit.ts'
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

const isTemplating = ({ name }: Filter): boolean => name === 'liquid' || name === 'layout'

/** A visit that runs only Liquid and layouts, in the page and in each document that it reads. Other steps are counted. */
class Rehearsal extends Visit {
  override readonly budget = { stepsLeft: BUDGET.steps }

  /** What has been spent so far. */
  get cost(): Cost {
    const { reads } = this.reader.blobs
    return {
      reads: reads.length,
      loaded: reads.reduce((sum, { size }) => sum + size, 0),
      converted: this.convertedCharacters,
      steps: BUDGET.steps - this.budget.stepsLeft,
    }
  }

  protected override async runChain(view: View): Promise<void> {
    const { page, record } = view
    const { purpose } = view.scope.viewpoint
    this.#countConversion(DOCUMENT_OVERHEAD)
    // A generated page with no content, such as the sitemap, is written by its plugin's hook.
    if (record.generated && page.content === '') await trigger(view, 'post_convert')
    if (purpose === 'excerpt') page.content = view.excerptSource()

    const plan = this.site.registry.chain.plan(record.format)
    const steps = purpose === 'output' ? plan : plan.filter(({ to }) => !isOutput(to))
    let text = page.content
    for (const step of steps) {
      const filters = step.filters.filter(isTemplating)
      if (filters.length > 0) text = await runSteps([{ ...step, filters }], text, view)
      else this.#countConversion(text.length)
    }
    page[purpose === 'output' ? 'output' : 'content'] = text
  }

  #countConversion(characters: number): void {
    this.convertedCharacters += characters
    if (this.convertedCharacters > BUDGET.converted) throw new Error('The page is heavy, so the rehearsal can stop.')
  }
}

/** Stops soon after the budget is passed. `renderer` must be new, since a warm one hides work. */
export async function estimateCost(renderer: LocalRenderer, id: DocumentId): Promise<Cost> {
  const { site, reader } = renderer.visit()
  const rehearsal = new Rehearsal(site, reader)
  // A page that fails would fail as early in the Worker. The cost up to there is its cost.
  await rehearsal.render(id).catch(() => {})
  return rehearsal.cost
}
