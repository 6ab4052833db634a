import picomatch from 'picomatch'
import type { DocumentId } from '../../src/bundle/format.ts'
import { toText } from '../../src/values/text.ts'
import { entriesOf, isKeyed, isPlainHash, wrapInArray } from '../../src/values/types.ts'
import type { Listing } from '../pack/catalogue.ts'
import { Document } from '../site/model/document.ts'
import type { Site } from '../site/model/site.ts'
import { ownSettings } from '../source/config/load.ts'
import { BUDGET, DOCUMENT_OVERHEAD, estimateCost, excess } from './cost.ts'
import type { LocalRenderer } from './local-renderer.ts'
import { Reach } from './reach.ts'

/** So many documents or links fit the budget wherever in the site they are. */
const FEW = 12
const FEW_VALUES = 500
/** Up to this many pages of one kind are each tried; of more, and of documents, a sample is. */
const MOST_TRIALS = 200

/** Whether markup could go through a list that grows with the site. */
function readsAtLength(site: Site): (markup: string) => boolean {
  const labels = [...site.collections.keys()].map((label) => label.replaceAll('.', '\\.'))
  const lists = [
    'pages',
    'html_pages',
    'documents',
    'collections',
    'tags',
    'categories',
    'data',
    'static_files',
    ...labels,
  ]
  const bounded = `\\s+limit:\\s*(?:\\d|1[0-${FEW - 10}])\\b|\\s*[.|]\\s*(?:size|first|last)\\b`
  const unbounded = new RegExp(`\\bsite(?:\\[|\\.(?:${lists.join('|')})(?![\\w-]|${bounded}))`)
  // What a site's own tags and filters read cannot be seen from outside.
  const own = [...site.project.registry.registrations.values()].filter(({ module }) => module.file !== undefined)
  const names = own.flatMap(({ tags, liquidFilters }) => [...tags, ...liquidFilters].map(({ name }) => name))
  return (markup) =>
    unbounded.test(markup) ||
    names.some((name) => markup.includes(name)) ||
    (markup.match(/\b(?:link|post_url) /g) ?? []).length > FEW
}

/** How many documents a generator or pagination gave the page. */
function listedIn(value: unknown, depth = 0): number {
  if (Array.isArray(value)) return value[0] instanceof Document ? value.length : 0
  if (!isPlainHash(value) || depth > 1) return 0
  let count = 0
  // A paginator's list of its own pages is there for links, which templates seldom draw for all.
  for (const key in value) if (key !== 'pages') count += listedIn(value[key], depth + 1)
  return count
}

interface Suspect {
  listing: Listing
  listed: number
}

/** Pages that could be heavy, in groups that take the same way through the same templates. */
function suspects(site: Site, listings: Listing[]): Suspect[][] {
  const reach = new Reach(site, readsAtLength(site))
  const groups = new Map<string, Suspect[]>()
  for (const listing of listings) {
    const { document } = listing
    const listed = listedIn(document.data) + listedIn(document.paginator)
    const byHook = document.generated && document.content === '' && !document.data.layout
    const byContent = byHook || document.content.length > BUDGET.converted / 2 || reach.inContent(document)
    if (!byContent && listed <= FEW && !reach.inLayouts(document)) continue
    const switches = Object.entries(document.data).map(([key, value]) =>
      typeof value === 'boolean' ? key + value : key,
    )
    const kind = [
      document.collection,
      toText(document.data.layout),
      ...switches.sort(),
      byContent && (document.content || document.path),
    ].join()
    if (groups.get(kind)?.push({ listing, listed }) === undefined) groups.set(kind, [{ listing, listed }])
  }
  return [...groups.values()]
}

async function heavyIn(
  group: Suspect[],
  trial: (suspect: Suspect) => Promise<string | undefined>,
): Promise<[Suspect, string][]> {
  const heavy: [Suspect, string][] = []
  const triesEach = group.length <= MOST_TRIALS && group[0]?.listing.document.collection === undefined
  const isUniform = group.every(({ listed }) => listed === group[0]?.listed)
  if (isUniform && !triesEach) {
    // The last sees the most converted documents.
    for (const index of new Set([group.length - 1, group.length >> 1, 0])) {
      const reason = await trial(group[index] as Suspect)
      if (reason) return group.map((suspect) => [suspect, reason])
    }
    return heavy
  }
  let lightInARow = 0
  for (const suspect of group.toSorted((left, right) => right.listed - left.listed)) {
    const reason = await trial(suspect)
    if (reason) heavy.push([suspect, reason])
    lightInARow = reason ? 0 : lightInARow + 1
    if (lightInARow >= MOST_TRIALS) break
  }
  return heavy
}

function valuesIn(value: unknown): number {
  const parts = Array.isArray(value) ? value : isKeyed(value) ? entriesOf(value).map(([, item]) => item) : []
  return parts.reduce((sum: number, part) => sum + valuesIn(part), 1)
}

/** A site that fits the budget whole has no heavy page, and no page of it needs to be tried. */
function isTiny({ data, documents, pages }: Site): boolean {
  const all = [...documents, ...pages]
  const size = all.reduce((sum, { content }) => sum + content.length + DOCUMENT_OVERHEAD, 0)
  return all.length <= 2 * FEW && size <= BUDGET.converted && valuesIn(data) <= FEW_VALUES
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
  if (isTiny(site)) return heavy
  const trial = async ({ listing }: Suspect): Promise<string | undefined> =>
    excess(await estimateCost(await coldRenderer(), listing.id))
  for (const group of suspects(
    site,
    listings.filter(({ id }) => !heavy.has(id)),
  )) {
    for (const [{ listing }, reason] of await heavyIn(group, trial)) heavy.set(listing.id, reason)
  }
  return heavy
}
