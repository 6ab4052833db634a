import { toText } from '../../src/values/text.ts'
import { entriesOf, isKeyed, isPlainHash } from '../../src/values/types.ts'
import type { Listing } from '../pack/catalogue.ts'
import { Document } from '../site/model/document.ts'
import type { Site } from '../site/model/site.ts'
import { Reach } from './reach.ts'

/* Sorts pages by their text alone into groups that are likely to cost alike, so that few of each need a trial. */

/** So many documents or links fit the allowance wherever in the site they are. */
const FEW = 12
const FEW_VALUES = 500
/** So much text fits the allowance, even if it is all code. */
const SHORT_TEXT = 10_000
const LONG_TEXT = 25_000
/** Listing a document costs about as much as converting this many characters. */
const LISTED_DOCUMENT = 1_000

const LISTS = ['pages', 'html_pages', 'documents', 'collections', 'tags', 'categories', 'data', 'static_files']
/** The key after `site.`, and the text that follows it. */
const SITE_KEY = /\bsite\.([\w-]+)(?=(.{0,30}))/gs
const TAKES_ONE = /^\s*[.|]\s*(?:size|first|last)\b/
const LIMIT = /^\s+limit:\s*(\d+)\b/
const LINK_TAG = /\b(?:link|post_url) /g
/** The end of a range, as in `(1..last)`. */
const RANGE_END = /\.\.\s*([\w.]+)\s*\)/g
/** A key that makes a document render, other than on the page itself. */
const TEXT_OF_DOCUMENT = /(?:(?<!\bpage)\.|["'])(?:content|excerpt|output|markdown)\b/

function takesFew(textAfterList: string): boolean {
  return TAKES_ONE.test(textAfterList) || Number(LIMIT.exec(textAfterList)?.[1]) <= FEW
}

function hasLongRange(markup: string): boolean {
  return [...markup.matchAll(RANGE_END)].some(([, end]) => !(Number(end) <= FEW))
}

/** Gives a test of whether markup could do work that grows with the site. */
function growsWithSite(site: Site): (markup: string) => boolean {
  const lists = new Set([...LISTS, ...site.collections.keys()])
  const goesThroughList = (markup: string): boolean =>
    /\bsite\[/.test(markup) ||
    [...markup.matchAll(SITE_KEY)].some(([, key = '', after = '']) => lists.has(key) && !takesFew(after))

  // What a site's own tags and filters read cannot be seen from outside.
  const own = [...site.project.registry.registrations.values()].filter(({ module }) => module.file !== undefined)
  const ownNames = own.flatMap(({ tags, liquidFilters }) => [...tags, ...liquidFilters].map(({ name }) => name))
  const callsPlugin = (markup: string): boolean => ownNames.some((name) => markup.includes(name))

  const hasManyLinks = (markup: string): boolean => (markup.match(LINK_TAG) ?? []).length > FEW
  return (markup) => goesThroughList(markup) || callsPlugin(markup) || hasManyLinks(markup)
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

function valuesIn(value: unknown): number {
  if (Array.isArray(value)) return value.reduce((sum: number, item) => sum + valuesIn(item), 1)
  return isKeyed(value) ? valuesIn(entriesOf(value).map(([, item]) => item)) : 1
}

/** The whole of such a site fits the allowance. */
function isTiny({ data, documents, pages }: Site): boolean {
  const all = [...documents, ...pages]
  const size = all.reduce((sum, { contentHandle }) => sum + contentHandle.length, 0)
  return all.length <= 2 * FEW && size <= SHORT_TEXT && valuesIn(data) <= FEW_VALUES
}

/** Pages with the same layout and the same keys take the same way through their templates. */
function kindOf({ collection, data }: Document): string {
  const keys = Object.entries(data).map(([key, value]) => (typeof value === 'boolean' ? `${key}=${value}` : key))
  return [collection, toText(data.layout), ...keys.sort()].join()
}

const isLong = ({ contentHandle }: Document): boolean => contentHandle.length > LONG_TEXT
const isWrittenByHook = ({ generated, contentHandle, data }: Document): boolean =>
  generated && contentHandle === '' && !data.layout

export interface Candidate {
  listing: Listing
  /** Of two pages of one kind, the one with more is likely to cost more. */
  size: number
}

/** The pages that could be heavy, in the order given. */
export function candidatesByKind(site: Site, listings: Listing[]): Candidate[][] {
  const isSmall = isTiny(site)
  const grows = isSmall ? () => false : growsWithSite(site)
  const costly = new Reach(site, (markup) => hasLongRange(markup) || grows(markup))
  const hasCostlyContent = (document: Document): boolean => isLong(document) || costly.inContent(document)
  // One costly document makes a suspect of every page that prints another's text, however few it prints.
  const hasCostlyDocument = [...site.documents, ...site.pages].some(hasCostlyContent)
  const printing = hasCostlyDocument ? new Reach(site, (markup) => TEXT_OF_DOCUMENT.test(markup)) : undefined

  const groups = new Map<string, Candidate[]>()
  for (const listing of listings) {
    const { document } = listing
    const listed = isSmall ? 0 : listedIn(document.data) + listedIn(document.paginator)
    const isByContent =
      hasCostlyContent(document) || printing?.inContent(document) || (!isSmall && isWrittenByHook(document))
    const isByLayout = costly.inLayouts(document) || printing?.inLayouts(document)
    const isPlain = !isByContent && !isByLayout && listed <= FEW
    if (isPlain && isSmall) continue
    const kind = isPlain ? toText(document.data.layout) : kindOf(document)
    const key = isByContent ? `${kind} ${document.content || document.path}` : kind
    const group = groups.get(key) ?? []
    group.push({ listing, size: document.contentHandle.length + listed * LISTED_DOCUMENT })
    groups.set(key, group)
  }
  return [...groups.values()]
}
