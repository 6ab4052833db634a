import type { Data, SourceFile, SourcePage, SourceSite } from '../../../src/api/types.ts'
import { SiteError } from '../../../src/errors.ts'
import type { Zone } from '../../../src/values/time.ts'
import { type Hash, isKeyed, toPlainHash } from '../../../src/values/types.ts'
import { ToldHash } from './told-hash.ts'
import { encode, type Reference, type References } from './wire.ts'
import type { Description, RubyPage, Workshop } from './workshop.ts'

export type Item = RubyPage | SourceFile

/** What Ruby has done to one item. */
export interface ItemChange {
  id: number
  made?: Description
  data?: Data
  content?: string
  /** The content that a new excerpt was made from. */
  excerpt_from?: string | null
  permalink?: string
  variables?: Data
  placeholders?: Record<string, string>
  paginator?: Data
}

interface Entry {
  item: Item
  data: ToldHash
  /** As Ruby has it, once it does. */
  content?: string
  made?: Description
}

const SOURCES_AT_ONCE = 64

export const isPage = (item: Item): item is RubyPage => 'content' in item
const isItem = (value: object): value is Item => !isKeyed(value) && 'file' in value && 'data' in value

/** Nothing while a permalink has a placeholder that a plugin has yet to fill. */
export function addressOf(item: Item): { url: string; extension?: string } | undefined {
  try {
    return { url: item.url, extension: isPage(item) ? item.outputExtension : undefined }
  } catch (error) {
    if (error instanceof SiteError) return undefined
    throw error
  }
}

/** The pages, documents and static files that Ruby has heard of, by their ids. Those that it made have negative ones. */
export class Items implements References {
  readonly zone: Zone
  readonly #entries = new Map<number, Entry>()
  readonly #ids = new Map<Item, number>()
  #unsent: number[] = []

  constructor(zone: Zone) {
    this.zone = zone
  }

  referenceTo(value: object): Reference | undefined {
    if (!isItem(value)) return undefined
    const id = this.#ids.get(value) ?? this.#add(value, this.#ids.size + 1)
    return { $: 'item', id }
  }

  resolve(reference: Reference): Item | null {
    return (reference.$ === 'item' && this.#entries.get(reference.id)?.item) || null
  }

  /** Describes those that were mentioned for the first time since the last message, and those that they hold. */
  takeRecords(): unknown[] {
    const records: unknown[] = []
    for (const id of this.#unsent) {
      const entry = this.#entry(id)
      const { item } = entry
      const address = addressOf(item)
      entry.data.note(item.data)
      const { path, file, collection, data } = item
      const record = { id, kind: kindOf(item), path, file, collection, data, address, base: baseOf(item) }
      records.push(encode(record, this))
    }
    this.#unsent = []
    return records
  }

  /** The content of one and of those after it, which a plugin is likely to want next. */
  sources(first: number): Map<number, string> {
    const sources = new Map<number, string>()
    for (let id = first; id < first + SOURCES_AT_ONCE; id++) {
      const entry = this.#entries.get(id)
      if (!entry || !isPage(entry.item) || (entry.content !== undefined && id !== first)) continue
      entry.content = entry.item.content
      sources.set(id, entry.content)
    }
    return sources
  }

  /** What other plugins have done to them. */
  takeChanges(): Hash[] {
    return [...this.#entries].flatMap(([id, entry]) => {
      const { item } = entry
      const data = entry.data.takeChanges(item.data)
      const content =
        isPage(item) && entry.content !== undefined && entry.content !== item.content ? item.content : null
      if (!data && content === null) return []
      entry.content = content ?? entry.content
      return [{ id, set: {}, deleted: [], ...data, content, address: addressOf(item) }]
    })
  }

  /** Comes before the rest of the changes are decoded, since they may mention it. */
  make(id: number, description: Description, workshop: Workshop): void {
    this.#add(workshop.make(description), id)
    this.#entry(id).made = description
  }

  apply(change: ItemChange, workshop: Workshop): void {
    const entry = this.#entry(change.id)
    const { item, made } = entry
    if (change.data) {
      const data = { ...toPlainHash(change.data), ...toPlainHash(change.variables) }
      if (change.permalink !== undefined) data.permalink = change.permalink
      item.data = made ? workshop.complete(made, data) : data
      entry.data.note(made ? { ...item.data, ...data } : data)
    }
    if (!isPage(item)) return
    if (change.placeholders) item.placeholders = change.placeholders
    if (change.paginator) item.paginator = change.paginator
    if (change.content !== undefined || change.excerpt_from) setTexts(item, change, made !== undefined)
    entry.content = change.content ?? entry.content
  }

  #add(item: Item, id: number): number {
    this.#ids.set(item, id)
    this.#entries.set(id, { item, data: new ToldHash(this) })
    if (id > 0) this.#unsent.push(id)
    return id
  }

  #entry(id: number): Entry {
    return this.#entries.get(id) as Entry
  }
}

function kindOf(item: Item): string {
  if (!isPage(item)) return 'file'
  return item.collection === undefined ? 'page' : 'document'
}

/** The folder that a static file's path starts from: the site's, or the theme's. */
function baseOf(item: Item): string | undefined {
  return (item as { files?: { root?: string } }).files?.root
}

/** Jekyll cuts the excerpt when it reads a document, so a later change to the content leaves it alone. */
function setTexts(page: RubyPage, change: ItemChange, isMade: boolean): void {
  const excerptOf = (content: string): string => Object.assign(page, { content, ownExcerpt: undefined }).excerpt
  const content = change.content ?? page.content
  const kept = isMade || page.collection === undefined ? page.ownExcerpt : (page.ownExcerpt ?? page.excerpt)
  const excerpt = change.excerpt_from ? excerptOf(change.excerpt_from) : kept
  if (excerptOf(content) !== excerpt) page.ownExcerpt = excerpt
}

/** One of the site's lists, by the name that Ruby has for it. */
export function listOf(site: SourceSite, name: string): (SourcePage | SourceFile)[] {
  if (name === 'pages') return site.pages
  return name === 'static_files' ? site.staticFiles : (site.collections.get(name.slice('docs '.length))?.docs ?? [])
}
