import { SiteError } from '../../../src/errors.ts'
import { property } from '../../../src/liquid/properties.ts'
import { compare } from '../../../src/values/compare.ts'
import { toText } from '../../../src/values/text.ts'
import { entriesOf, type Hash, isKeyed, isTruthy, toPlainHash } from '../../../src/values/types.ts'
import { Document } from '../model/document.ts'
import type { Site } from '../model/site.ts'
import { inListedOrder } from '../read/order.ts'

const DEFAULT_PER_PAGE = 25

function itemsOf(site: Site, { collection: label, data: name }: Hash): unknown[] {
  if (label !== undefined) {
    const collection = site.collections.get(toText(label))
    if (collection) return inListedOrder(site, collection)
    throw new SiteError(`"paginate" names the collection "${toText(label)}", which does not exist.`, {
      remedy: `Use one of: ${[...site.collections.keys()].join(', ')}.`,
    })
  }
  const data = toText(name).split(/[./]/).reduce<unknown>(property, site.data)
  if (data instanceof SiteError) throw data
  if (Array.isArray(data)) return data
  if (isKeyed(data)) return entriesOf(data)
  throw new SiteError(`"paginate" names the data "${toText(name)}", which is no list.`, {
    remedy: 'Give the name of a file in _data, without its extension.',
  })
}

/** A hash's entries are sorted by their values' property. Items that lack it come last. */
function sortedBy(items: unknown[], key: string): unknown[] {
  const read = (item: unknown): unknown => {
    const value = Array.isArray(item) ? item[1] : item
    return property(item instanceof Document ? item.data : value, key) ?? null
  }
  return items.toSorted((left, right) => {
    const [ours, theirs] = [read(left), read(right)]
    if (ours === null || theirs === null) return Number(ours === null) - Number(theirs === null)
    return compare(ours, theirs) ?? compare(toText(ours), toText(theirs)) ?? 0
  })
}

/** Gives `first` the first items, and adds a copy of it for each further page. */
export function paginate(site: Site, first: Document, isTermPage: boolean): void {
  const settings = toPlainHash(first.data.paginate)
  const name = settings.collection ?? settings.data
  // Other plugins use this key too, with other values.
  if (name === undefined && !(isTermPage && isTruthy(first.data.paginate))) return

  const perPage = Number(settings.per_page ?? DEFAULT_PER_PAGE)
  if (!Number.isInteger(perPage) || perPage < 1) {
    throw new SiteError(`"per_page" is ${toText(settings.per_page)}.`, { remedy: 'Give a whole number from 1 up.' })
  }
  const folder = name === undefined ? first.url.replace(/(?:\.html|\/)$/, '') : `/${toText(name)}`
  const permalink = toText(settings.permalink ?? `${folder}/page/:num/`)
  if (!permalink.includes(':num')) {
    throw new SiteError(`The permalink "${permalink}" would be the same for all pages.`, {
      remedy: 'Put :num into it.',
    })
  }

  let items = name === undefined ? (first.data.posts as unknown[]) : itemsOf(site, settings)
  if (settings.sort_by !== undefined) items = sortedBy(items, toText(settings.sort_by))
  if (isTruthy(settings.sort_descending)) items = items.toReversed()

  const pages = [first]
  for (let num = 2; (num - 1) * perPage < items.length; num++) {
    const { path, file, content, line } = first
    const placeholders = { ...first.placeholders, num: String(num) }
    pages.push(
      new Document(site, {
        path,
        file,
        content,
        line,
        placeholders,
        generated: true,
        data: { ...first.data, permalink },
      }),
    )
  }
  for (const [at, page] of pages.entries()) {
    const posts = items.slice(at * perPage, (at + 1) * perPage)
    page.data.paginator = {
      posts,
      index: at + 1,
      pages,
      first,
      last: pages.at(-1),
      previous: pages[at - 1] ?? null,
      next: pages[at + 1] ?? null,
    }
    if (at > 0) site.pages.push(page)
  }
}
