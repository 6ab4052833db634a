import picomatch from 'picomatch'
import type { DocumentId } from '../../src/bundle/format.ts'
import { toText } from '../../src/values/text.ts'
import { wrapInArray } from '../../src/values/types.ts'
import type { Listing } from '../pack/catalogue.ts'
import type { Site } from '../site/model/site.ts'
import { ownSettings } from '../source/config/load.ts'
import { estimateCost, excess } from './cost.ts'
import type { LocalRenderer } from './local-renderer.ts'
import { findSuspects, type Suspect } from './suspects.ts'

/** Up to this many pages of one kind are each tried; of more, and of documents, a sample is. */
const MOST_TRIALS = 200

/** Says why a page is heavy, if it is. */
type Trial = (suspect: Suspect) => Promise<string | undefined>
type Verdict = [id: DocumentId, reason: string]

function isJudgedBySample(group: Suspect[]): boolean {
  const [first] = group
  const listsAlike = group.every(({ listed }) => listed === first?.listed)
  return listsAlike && (group.length > MOST_TRIALS || first?.listing.document.collection !== undefined)
}

/** One heavy page in the sample stands for the whole group. */
async function trySample(group: Suspect[], trial: Trial): Promise<Verdict[]> {
  // The last sees the most converted documents.
  for (const index of new Set([group.length - 1, Math.floor(group.length / 2), 0])) {
    const reason = await trial(group[index] as Suspect)
    if (reason) return group.map(({ listing }) => [listing.id, reason])
  }
  return []
}

/** Starts with the pages that list most, and stops after a long run of light ones. */
async function tryEach(group: Suspect[], trial: Trial): Promise<Verdict[]> {
  const verdicts: Verdict[] = []
  let lightInARow = 0
  for (const suspect of group.toSorted((left, right) => right.listed - left.listed)) {
    const reason = await trial(suspect)
    if (reason) verdicts.push([suspect.listing.id, reason])
    lightInARow = reason ? 0 : lightInARow + 1
    if (lightInARow >= MOST_TRIALS) break
  }
  return verdicts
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

/** The pages to render ahead, each with the reason. `coldRenderer` gives a new renderer on each call. */
export async function findHeavyPages(
  site: Site,
  listings: Listing[],
  coldRenderer: () => Promise<LocalRenderer>,
): Promise<Map<DocumentId, string>> {
  const heavy = new Map<DocumentId, string>(
    listings.filter(askedFor(site)).map(({ id }) => [id, 'is named in edgewick.prerender']),
  )
  const trial: Trial = async ({ listing }) => excess(await estimateCost(await coldRenderer(), listing.id))
  const undecided = listings.filter(({ id }) => !heavy.has(id))
  for (const group of findSuspects(site, undecided)) {
    const verdicts = isJudgedBySample(group) ? await trySample(group, trial) : await tryEach(group, trial)
    for (const [id, reason] of verdicts) heavy.set(id, reason)
  }
  return heavy
}
