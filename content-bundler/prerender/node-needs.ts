import type { Step } from '../../src/chain/chain.ts'
import { isOutput } from '../../src/chain/formats.ts'
import { ownersOf } from '../../src/chain/hooks.ts'
import type { Listing } from '../pack/catalogue.ts'
import type { Site } from '../site/model/site.ts'
import { nodeMarkupTest } from './node-markup.ts'
import { Reach } from './reach.ts'

/** What the Worker cannot do for one page. */
export interface NodeNeed {
  /** The whole page is made in Node. */
  output: boolean
  /** So is the text that other pages read of it. */
  content: boolean
  /** Its chain as far as the last converter that needs Node. If that is all, the Worker does the rest. */
  headStart: Step[]
}

const needsNode = ({ filters }: Step): boolean => filters.some(({ bundleTime }) => bundleTime)

interface ChainNeeds {
  inOutputStep: boolean
  headStart: Step[]
}

function needsOfChain(steps: Step[]): ChainNeeds {
  return {
    inOutputStep: steps.some((step) => isOutput(step.to) && needsNode(step)),
    headStart: steps.slice(0, steps.findLastIndex((step) => !isOutput(step.to) && needsNode(step)) + 1),
  }
}

/** Gives a function that says what a page needs of Node, if anything, without rendering it. */
export function nodeNeeds(site: Site): (listing: Listing) => NodeNeed | undefined {
  const { hooks, bundleTimeFilters } = site.project.registry
  const matches = nodeMarkupTest(site)
  const reach = matches && new Reach(site, matches)
  const nodeEvents = ['pre_render', 'post_convert', 'post_render', 'post_write'].filter((event) =>
    hooks.of(event).some(({ bundleTime }) => bundleTime),
  )
  const chains = new Map<string, ChainNeeds>()

  return ({ document, format }) => {
    if (!chains.has(format)) chains.set(format, needsOfChain(site.chain.plan(format)))
    const { inOutputStep, headStart } = chains.get(format) as ChainNeeds
    const events = nodeEvents.filter((event) => hooks.of(event, ownersOf(document)).some((hook) => hook.bundleTime))
    const inContent =
      events.includes('pre_render') ||
      events.includes('post_convert') ||
      (format.startsWith('liquid') && reach?.inContent(document)) ||
      reach?.inFrontMatter(document) ||
      // Such a page is written by its plugin's hook, which may convert Markdown.
      (document.generated && document.content === '' && bundleTimeFilters.has('markdownify'))
    const output = inContent || events.length > 0 || inOutputStep || reach?.inLayouts(document) === true
    const content = inContent || headStart.length > 0
    return output || content ? { output, content, headStart } : undefined
  }
}
