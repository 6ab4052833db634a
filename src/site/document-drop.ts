import type { Data, Document, Page } from '../api/types.ts'
import { type DocumentId, type DocumentRecord, positionOf } from '../bundle/format.ts'
import { SiteError } from '../errors.ts'
import type { View } from '../render/view.ts'
import { Suspension, settle } from '../suspension.ts'
import { compare } from '../values/compare.ts'
import { deepCopy } from '../values/merge.ts'
import { basename, dirname, isHtmlExtension, withoutExtension } from '../values/paths.ts'
import { toText } from '../values/text.ts'
import { Drop, isTruthy, valueAt } from '../values/types.ts'
import { expose } from './expose.ts'

const DOCUMENT_KEYS =
  'path id output content collection relative_path url date next previous title categories tags excerpt name'.split(' ')
const PAGE_KEYS = 'content dir excerpt name path url'.split(' ')
const KEYS_THAT_NEST = new Set<unknown>(['content', 'output', 'excerpt', 'next', 'previous'])

/** A page or a collection's document, as templates and plugins see it. Each read may suspend. */
export class DocumentDrop extends Drop implements Document {
  readonly id: DocumentId
  readonly collection: string | undefined
  readonly #view: View
  /** Set for `page`, which shows what this render has changed. */
  readonly #live?: Page
  #record?: DocumentRecord

  constructor(view: View, id: DocumentId, live?: Page) {
    super()
    this.id = id
    this.collection = view.reader.table(id).label
    this.#view = view
    this.#live = live
  }

  /** Jekyll gives a page to Liquid as a hash. */
  override get isHash(): boolean {
    return this.collection === undefined
  }

  get(key: unknown): unknown {
    if (key === 'url') return this.#view.addressOf(this.#stored())
    if (key === 'content') return this.#content()
    if (key === 'excerpt') return this.#excerpt()
    if (key === 'markdown') return this.#datum(key) ?? this.#markdown()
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
        return this.#datum(key) ?? this.#view.now
      case 'name':
        return this.#datum(key) ?? basename(this.#stored().path)
      case 'id': {
        const { url, path } = this.#stored()
        return `${dirname(url.replace(/\/$/, ''))}/${toText(this.#datum('slug') ?? withoutExtension(basename(path)))}`
      }
      case 'next':
        return positionOf(this.id) + 1 < this.#view.reader.table(this.id).size ? this.#view.document(this.id + 1) : null
      case 'previous':
        return positionOf(this.id) > 0 ? this.#view.document(this.id - 1) : null
      case 'output':
        return this.#view.seesRendered(this.id) ? this.#view.visit.textOf(this.id, 'output', this.#view) : null
      default:
        return this.#datum(key)
    }
  }

  keys(): string[] {
    const data = Object.keys(this.#live?.data ?? this.#stored().data)
    return [...new Set(this.collection === undefined ? [...data, ...PAGE_KEYS] : [...DOCUMENT_KEYS, ...data])]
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

  #stored(): DocumentRecord {
    this.#record ??= this.#view.reader.record(this.id)
    return this.#record
  }

  #datum(key: unknown): unknown {
    if (this.#live) return valueAt(this.#live.data, key)
    const { data } = this.#stored()
    if (typeof key !== 'string' || !Object.hasOwn(data, key)) return undefined
    const value = data[key]
    return typeof value === 'object' ? this.#view.decode(value) : value
  }

  #content(): unknown {
    const view = this.#view
    if (view.seesRendered(this.id)) return view.visit.textOf(this.id, 'content', view)
    // The hash that Jekyll makes of a page is older than the conversion, so there `page.content` stays the source.
    const showsOwnResult = this.id === view.id && view.isConverted && !(this.#live && this.isHash)
    return showsOwnResult ? view.page.content : view.decode(this.#stored().body)
  }

  /** The source after Liquid. From inside that Liquid, it is the source. */
  #markdown(): unknown {
    const view = this.#view
    const { format, body } = this.#stored()
    if (!format.endsWith('markdown')) return undefined
    return view.purpose === 'markdown' ? view.decode(body) : view.visit.textOf(this.id, 'markdown', view)
  }

  #excerpt(): unknown {
    const view = this.#view
    if (this.#live && view.purpose === 'excerpt') return null
    const written = this.#datum('excerpt')
    if (isTruthy(written)) return toText(written)
    const { extension, generated } = this.#stored()
    const hasOne =
      this.collection !== undefined || (view.config.page_excerpts === true && isHtmlExtension(extension) && !generated)
    if (hasOne && view.excerptSeparator(this.id) !== '') return view.visit.textOf(this.id, 'excerpt', view)
    return this.collection === undefined ? null : ''
  }

  /* What plugins see. They cannot wait for a load, so they get a document only once it is loaded. */

  loaded(): this {
    this.#stored()
    return this
  }

  get path(): string {
    return this.#forPlugin().path
  }

  get url(): string {
    return this.#view.addressOf(this.#forPlugin())
  }

  get data(): Data {
    return this.#live?.data ?? deepCopy(this.#view.decodeAll(this.#forPlugin().data))
  }

  read(key: string): Promise<unknown> {
    return settle(() => expose(this.get(key)))
  }

  #forPlugin(): DocumentRecord {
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
