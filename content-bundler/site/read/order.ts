import type { Builder } from '../../../src/builder.ts'
import { compare, sortLikeRuby } from '../../../src/values/compare.ts'
import { compareStrings } from '../../../src/values/strings.ts'
import { toText } from '../../../src/values/text.ts'
import { isTruthy } from '../../../src/values/types.ts'
import type { Document } from '../model/document.ts'
import type { Collection, Site } from '../model/site.ts'

function byDateAndPath(left: Document, right: Document): number {
  return compare(left.data.date, right.data.date) || compareStrings(left.path, right.path)
}

/** Documents that lack the key come last. */
function byKey(key: string): (left: Document, right: Document) => number {
  return (left, right) => {
    const [ours, theirs] = [left.data[key] ?? null, right.data[key] ?? null]
    if ((ours === null) !== (theirs === null)) return ours === null ? 1 : -1
    return compare(ours, theirs) || byDateAndPath(left, right)
  }
}

export function isListedInReverse({ label, metadata }: Collection): boolean {
  return isTruthy(metadata.sort_descending ?? label === 'posts')
}

/** As `site.<label>` gives them, less those that wait for their date. */
export function inListedOrder(site: Site, collection: Collection): Document[] {
  const current = collection.docs.filter((document) => !site.isInFuture(document))
  return isListedInReverse(collection) ? current.reverse() : current
}

export function sortCollection({ label, metadata, docs }: Collection, builder: Builder): Document[] {
  // Where Jekyll passes over `sort_by`, that alone changes nothing: it takes our own `sort_descending` beside it.
  if (metadata.sort_descending === undefined) {
    if (label === 'posts') return docs.toSorted(byDateAndPath)
    if (!builder.sortsCollections) return sortLikeRuby(docs, byDateAndPath)
  }
  if (Array.isArray(metadata.order)) {
    const ranks = new Map(metadata.order.map((name, rank) => [`_${label}/${toText(name).normalize()}`, rank]))
    const rankOf = ({ path }: Document): number => ranks.get(path.normalize()) ?? ranks.size
    return sortLikeRuby(docs, byDateAndPath).sort((left, right) => rankOf(left) - rankOf(right))
  }
  return sortLikeRuby(docs, typeof metadata.sort_by === 'string' ? byKey(metadata.sort_by) : byDateAndPath)
}
