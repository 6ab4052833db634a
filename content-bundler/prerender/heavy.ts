import picomatch from 'picomatch'
import type { DocumentId } from '../../src/bundle/format.ts'
import { toText } from '../../src/values/text.ts'
import { wrapInArray } from '../../src/values/types.ts'
import type { Listing } from '../pack/catalogue.ts'
import type { Site } from '../site/model/site.ts'
import { ownSettings } from '../source/config/load.ts'
import { ALLOWANCE, type Cost, excess } from './cost.ts'
import { Estimator } from './estimator.ts'
import type { LocalRenderer } from './local-renderer.ts'
import { type Candidate, candidatesByKind } from './suspects.ts'

/** The search of a group ends after this many light pages in a row, */
const MOST_LIGHT_PAGES = 200
/** or after this many that are far from heavy. */
const MOST_VERY_LIGHT_PAGES = 4

const isVeryLight = ({ reads, milliseconds }: Cost): boolean =>
  reads < ALLOWANCE.reads / 2 && milliseconds < ALLOWANCE.milliseconds / 2

/** Tries the largest pages first, and all of them if one of a sample is heavy. Gives what each cost. */
async function tryGroup(group: Candidate[], estimator: Estimator): Promise<Map<DocumentId, Cost>> {
  const costs = new Map<DocumentId, Cost>()
  const costOf = async ({ listing: { id } }: Candidate): Promise<Cost> => {
    const cost = costs.get(id) ?? (await estimator.cost(id))
    costs.set(id, cost)
    return cost
  }
  // Size does not tell where pages read each other: the last sees the most converted documents.
  for (const index of [group.length - 1, group.length >> 1, 0]) await costOf(group[index] as Candidate)
  const triesAll = [...costs.values()].some(excess)

  let [light, veryLight] = [0, 0]
  for (const candidate of group.toSorted((left, right) => right.size - left.size)) {
    const cost = await costOf(candidate)
    light = excess(cost) ? 0 : light + 1
    veryLight = isVeryLight(cost) ? veryLight + 1 : 0
    if (!triesAll && (light >= MOST_LIGHT_PAGES || veryLight >= MOST_VERY_LIGHT_PAGES)) break
  }
  return costs
}

function askedFor(site: Site): (listing: Listing) => boolean {
  const globs = wrapInArray(ownSettings(site.config).prerender).map((glob) => toText(glob).replace(/^\//, ''))
  if (globs.includes('all')) return () => true
  if (globs.length === 0) return () => false
  const matches = picomatch(
    globs.map((glob) => glob || 'index.html'),
    { dot: true },
  )
  return ({ document, url, outputPath = '' }) =>
    [document.file, url.slice(1), outputPath.slice(1)].some((name) => matches(name))
}

/** The pages to render ahead, each with the reason. */
export async function findHeavyPages(
  site: Site,
  listings: Listing[],
  newRenderer: () => Promise<LocalRenderer>,
): Promise<Map<DocumentId, string>> {
  const heavy = new Map<DocumentId, string>(
    listings.filter(askedFor(site)).map(({ id }) => [id, 'is named in edgewick.prerender']),
  )
  const undecided = listings.filter(({ id }) => !heavy.has(id))
  let estimator: Estimator | undefined
  for (const group of candidatesByKind(site, undecided)) {
    estimator ??= await Estimator.open(await newRenderer(), undecided)
    for (const [id, cost] of await tryGroup(group, estimator)) {
      const reason = excess(cost)
      if (reason) heavy.set(id, reason)
    }
  }
  return heavy
}
