import type { Data, Document, Page } from '../api/types.ts'
import { type DocumentId, type DocumentRecord, positionOf } from '../bundle/format.ts'
import { SiteError } from '../errors.ts'
import { Suspension, settle } from '../suspension.ts'
import { compare } from '../values/compare.ts'
import { deepCopy } from '../values/merge.ts'
import { basename, dirname, isHtmlExtension, withoutExtension } from '../values/paths.ts'
import { toText } from '../values/text.ts'
import { isTruthy, valueAt } from '../values/types.ts'
import { excerptSeparator } from './excerpt.ts'
import { expose, PluginFacingDrop } from './expose.ts'
import { usesExtensions } from './extensions.ts'
import type { SiteScope } from './scope.ts'

const DOCUMENT_KEYS =
  'path id output content collection relative_path url date next previous title categories tags excerpt name'.split(' ')
const PAGE_KEYS = 'content dir excerpt name path url'.split(' ')
const KEYS_THAT_NEST = new Set<unknown>(['content', 'output', 'excerpt', 'next', 'previous'])

/** A page or a collection's document, as templates and plugins see it. Each read may suspend. */
export class DocumentDrop extends PluginFacingDrop implements Document {
  readonly id: DocumentId
  readonly collection: string | undefined
  readonly #scope: SiteScope
  /** Set for `page`, which shows what this render has changed. */
  readonly #live?: Page
  #record?: DocumentRecord

  constructor(scope: SiteScope, id: DocumentId, live?: Page) {
    super()
    this.id = id
    this.collection = scope.reader.table(id).label
    this.#scope = scope
    this.#live = live
  }

  /** Jekyll gives a page to Liquid as a hash. */
  override get isHash(): boolean {
    return this.collection === undefined
  }

  get(key: unknown): unknown {
    if (key === 'url') return this.#scope.addressOf(this.#stored())
    if (key === 'content') return this.#content()
    if (key === 'excerpt') return this.#excerpt()
    if (key === 'markdown' && usesExtensions(this.#scope.config)) return this.#datum(key) ?? this.#markdown()
    return this.collection === undefined ? this.#ofPage(key) : this.#ofDocument(key)
  }

  #ofPage(key: unknown): unknown {
    switch (key) {
      case 'path':
        return this.#datum(key) ?? this.#stored().path
      case 'name':
        return basename(this.#stored().path)
      case 'dir':
        return this.#stored().url.replace(/[^/]+$/, '')
      default:
        return this.#datum(key)
    }
  }

  #ofDocument(key: unknown): unknown {
    switch (key) {
      case 'path':
      case 'relative_path':
        return this.#stored().path
      case 'collection':
        return this.collection
      case 'date':
        return this.#datum(key) ?? (this.#scope.builder.datesEveryDocument ? this.#scope.now : undefined)
      case 'name':
        return this.#datum(key) ?? (this.#scope.builder.namesDocuments ? basename(this.#stored().path) : undefined)
      case 'id': {
        const { url, path } = this.#stored()
        return `${dirname(url.replace(/\/$/, ''))}/${toText(this.#datum('slug') ?? withoutExtension(basename(path)))}`
      }
      case 'next':
        return positionOf(this.id) + 1 < this.#scope.reader.table(this.id).size
          ? this.#scope.document(this.id + 1)
          : null
      case 'previous':
        return positionOf(this.id) > 0 ? this.#scope.document(this.id - 1) : null
      case 'output':
        return this.#output()
      default:
        return this.#datum(key)
    }
  }

  keys(): string[] {
    const data = Object.keys(this.#live?.data ?? this.#visibleData(this.#stored()))
    const { hasPageExcerpts, namesDocuments, datesEveryDocument } = this.#scope.builder
    if (this.collection === undefined)
      return [...new Set([...data, ...PAGE_KEYS.filter((key) => key !== 'excerpt' || hasPageExcerpts)])]
    const lacks = (key: string): boolean =>
      (key === 'name' && !namesDocuments) || (key === 'date' && !datesEveryDocument)
    return [...new Set([...DOCUMENT_KEYS.filter((key) => !lacks(key)), ...data])]
  }

  override keysAtDepth(depth: number): unknown[] {
    // Pages in each other's data would never end.
    if (depth > 3) return ['path', 'url']
    return depth < 2 ? this.keys() : this.keys().filter((key) => !KEYS_THAT_NEST.has(key))
  }

  override equals(other: unknown): boolean {
    return other instanceof DocumentDrop && other.id === this.id
  }

  override compareTo(other: unknown): number | undefined {
    if (!(other instanceof DocumentDrop) || this.isHash || other.isHash) return undefined
    return compare(this.get('date'), other.get('date')) || compare(this.get('path'), other.get('path'))
  }

  override text(): string | undefined {
    return this.isHash ? undefined : toText(this.get('output') ?? this.get('content'))
  }

  override summary(): string | undefined {
    return this.isHash ? undefined : `#<Jekyll::Document ${this.#stored().path} collection=${this.collection}>`
  }

  #stored(): DocumentRecord {
    this.#record ??= this.#scope.reader.record(this.id)
    return this.#record
  }

  #datum(key: unknown): unknown {
    if (this.#live) return valueAt(this.#live.data, key)
    if (typeof key !== 'string') return undefined
    const record = this.#stored()
    // Only such a key makes the answer depend on who asks.
    const data = record.laterData && Object.hasOwn(record.laterData, key) ? this.#visibleData(record) : record.data
    if (!Object.hasOwn(data, key)) return undefined
    const value = data[key]
    return typeof value === 'object' ? this.#scope.decode(value) : value
  }

  #visibleData({ data, laterData }: DocumentRecord): DocumentRecord['data'] {
    return laterData && this.#scope.viewpoint.seesRendered(this.id) ? { ...data, ...laterData } : data
  }

  #output(): string | null {
    const { viewpoint } = this.#scope
    return viewpoint.seesRendered(this.id) ? viewpoint.textOf(this.id, 'output') : null
  }

  #content(): unknown {
    const { viewpoint } = this.#scope
    if (viewpoint.seesRendered(this.id)) return viewpoint.textOf(this.id, 'content')
    const isBeingRendered = this.id === viewpoint.id
    if (isBeingRendered && viewpoint.converted && !this.#isEarlyCopy()) return viewpoint.converted.content
    return this.#source()
  }

  /** Outside collections, Jekyll's `page` is a copy made before the conversion. Its `content` stays the source. */
  #isEarlyCopy(): boolean {
    return this.#live !== undefined && this.collection === undefined
  }

  #source(): unknown {
    this.#scope.reader.loadBody(this.id)
    return this.#scope.decode(this.#stored().body)
  }

  /** The source after Liquid. From inside that Liquid, it is the source. */
  #markdown(): unknown {
    const { viewpoint } = this.#scope
    if (!this.#stored().format.endsWith('markdown')) return undefined
    return viewpoint.purpose === 'markdown' ? this.#source() : viewpoint.textOf(this.id, 'markdown')
  }

  #excerpt(): unknown {
    const { viewpoint, config, builder } = this.#scope
    if (this.#live && viewpoint.purpose === 'excerpt') return null
    const written = this.#datum('excerpt')
    if (isTruthy(written)) return toText(written)
    const record = this.#stored()
    const pagesHaveOne = config.page_excerpts === true && builder.hasPageExcerpts
    const isPageWithExcerpt = pagesHaveOne && isHtmlExtension(record.extension) && !record.generated
    const hasOne = this.collection !== undefined || isPageWithExcerpt
    if (hasOne && excerptSeparator(record.data, config) !== '') return viewpoint.textOf(this.id, 'excerpt')
    return this.collection === undefined ? null : ''
  }

  /* What plugins see. They cannot wait for a load, so they get a document only once it is loaded. */

  forPlugins(): this {
    this.#stored()
    return this
  }

  get path(): string {
    return this.#loadedRecord().path
  }

  get url(): string {
    return this.#scope.addressOf(this.#loadedRecord())
  }

  get data(): Data {
    return this.#live?.data ?? deepCopy(this.#scope.decodeAll(this.#visibleData(this.#loadedRecord())))
  }

  read(key: string): Promise<unknown> {
    return settle(() => expose(this.get(key)))
  }

  #loadedRecord(): DocumentRecord {
    try {
      return this.#stored()
    } catch (thrown) {
      if (!(thrown instanceof Suspension)) throw thrown
      throw new SiteError('A plugin read a document that is not loaded.', {
        remedy: 'Pass it through "await site.load()" first.',
      })
    }
  }
}
