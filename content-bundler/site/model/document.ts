import type { SourcePage } from '../../../src/api/types.ts'
import { hasLiquid } from '../../../src/liquid/engine.ts'
import { excerptSeparator, excerptSource } from '../../../src/site/excerpt.ts'
import { deepCopy, isCopyOf } from '../../../src/values/merge.ts'
import { basename, extname } from '../../../src/values/paths.ts'
import { toText } from '../../../src/values/text.ts'
import { type Hash, isTruthy } from '../../../src/values/types.ts'
import { percentDecode } from '../../../src/values/uri.ts'
import { MAP_FORMAT } from '../../project/sass/source-maps.ts'
import type { Shelved } from '../../source/shelf.ts'
import { inDomainFolder, originOf } from './domains.ts'
import { type ExtensionKeys, extensionKeysOf } from './extension-keys.ts'
import type { Site } from './site.ts'
import { documentUrl, holdsDate, pageUrl, sanitize } from './urls.ts'

const UNKNOWN_DIGEST = 'x'.repeat(32)

export interface DocumentSource {
  path: string
  file?: string
  collection?: string
  type?: string
  data: Hash
  content: string
  /** Stands for `content`. */
  shelved?: Shelved
  line?: number
  draft?: boolean
  generated?: boolean
  placeholders?: Record<string, string>
  hasLiquid?: boolean
}

/** A page, a post, or a document of any other collection. */
export class Document implements SourcePage {
  readonly path: string
  readonly file: string
  readonly collection: string | undefined
  readonly type: string
  readonly line: number
  readonly draft: boolean
  readonly generated: boolean
  placeholders?: Record<string, string>
  data: Hash
  declare content: string
  paginator?: Hash
  redirect?: string
  /** The source of its excerpt, where a Ruby plugin has changed the content that it was cut from. */
  ownExcerpt?: string
  /** What the first pass gave, while the `site:post_render` hooks run. */
  output?: string
  /** What its render sets in `data`, as `pre_render` hooks do. */
  laterData?: Hash
  /** The value of `:digest`, once `settleDigests` has found it. */
  digest = UNKNOWN_DIGEST
  readonly #site: Site
  #remembered?: DocumentSource
  #givenUrl?: string
  #shelved?: Shelved

  /** An own property, as on any other document, so that a plugin that copies the document gets it. */
  static readonly #CONTENT_ON_SHELF: PropertyDescriptor & ThisType<Document> = {
    enumerable: true,
    configurable: true,
    get() {
      return this.#shelved?.text()
    },
    set(value: string) {
      this.#shelved = undefined
      Object.defineProperty(this, 'content', { value, writable: true })
    },
  }

  /** From a source that is kept for as long as its file stays the same. */
  static fromRemembered(site: Site, source: DocumentSource): Document {
    const document = new Document(site, source)
    document.data = deepCopy(source.data)
    document.#remembered = source
    return document
  }

  constructor(site: Site, source: DocumentSource) {
    this.#site = site
    this.path = source.path
    this.file = source.file ?? source.path
    this.collection = source.collection
    this.type = source.type ?? source.collection ?? 'pages'
    this.line = source.line ?? 1
    this.draft = source.draft ?? false
    this.generated = source.generated ?? false
    this.placeholders = source.placeholders
    this.data = source.data
    this.#shelved = source.shelved
    if (source.shelved) Object.defineProperty(this, 'content', Document.#CONTENT_ON_SHELF)
    else this.content = source.content
  }

  /** Tells the content's length, and whether it has changed, without reading it. */
  get contentHandle(): string | Shelved {
    return this.#shelved ?? this.content
  }

  /** Its remembered source, if that alone decides what is packed: no plugin has changed it, and the clock plays no part. */
  get asRead(): DocumentSource | undefined {
    const source = this.#remembered
    if (!source || this.placeholders || this.paginator || this.redirect !== undefined || this.digest !== UNKNOWN_DIGEST)
      return undefined
    if (this.#givenUrl !== undefined || this.laterData) return undefined
    const isTimeless = source.data.date !== undefined || !holdsDate(this.permalink ?? this.#collectionTemplate ?? '')
    return isTimeless && this.#hasContentOf(source) && isCopyOf(this.data, source.data) ? source : undefined
  }

  /** Remembered, because searching every body again would be the dearest part of an edit. */
  get hasLiquid(): boolean {
    const source = this.#remembered
    if (!source || !this.#hasContentOf(source)) return hasLiquid(this.content)
    source.hasLiquid ??= hasLiquid(this.content)
    return source.hasLiquid
  }

  #hasContentOf({ content, shelved }: DocumentSource): boolean {
    return this.contentHandle === (shelved ?? content)
  }

  get name(): string {
    return basename(this.path)
  }

  get excerpt(): string {
    if (isTruthy(this.data.excerpt)) return toText(this.data.excerpt)
    if (this.ownExcerpt !== undefined) return this.ownExcerpt
    const { builder, config, project } = this.#site
    const separator = excerptSeparator(this.data, config)
    return separator === '' ? '' : excerptSource(this.content, separator, project.registry.liquid, builder)
  }

  get date(): Date {
    return this.data.date instanceof Date ? this.data.date : this.#site.time
  }

  get permalink(): string | undefined {
    return isTruthy(this.data.permalink) ? toText(this.data.permalink) : undefined
  }

  get sourceFormat(): string {
    return this.#site.chain.formatOfFile(this.path)
  }

  get isSourceMap(): boolean {
    return this.generated && this.data.format === MAP_FORMAT
  }

  /** Where its filter chain starts. */
  get format(): string {
    return this.#site.chain.startOf(this.path, this.isSourceMap ? MAP_FORMAT : this.extensionKeys.format)
  }

  /** A permalink's own extension goes before the chain's. */
  get outputExtension(): string {
    const own = extname(this.permalink ?? '')
    return own !== '' && !own.includes(':') ? own : this.#site.chain.outputExtension(this.path, this.format)
  }

  /** Templates still get the `permalink` that the data has. */
  set url(url: string) {
    this.#givenUrl = sanitize(toText(url))
  }

  get url(): string {
    if (this.#givenUrl !== undefined) return this.#givenUrl.replace(UNKNOWN_DIGEST, this.digest)
    const template = this.#collectionTemplate
    const { config, builder } = this.#site
    return template === undefined ? pageUrl(this, config.permalink, builder) : documentUrl(this, template, builder)
  }

  get hasDigest(): boolean {
    if (this.#givenUrl !== undefined) return this.#givenUrl.includes(UNKNOWN_DIGEST)
    return (this.permalink ?? this.#collectionTemplate ?? '').includes(':digest')
  }

  get extensionKeys(): ExtensionKeys {
    return extensionKeysOf(this.data, this.#site.config)
  }

  get origin(): string | undefined {
    return originOf(this.extensionKeys, this.#site.domains, this.#site.config)
  }

  get #collectionTemplate(): string | undefined {
    return this.collection === undefined ? undefined : this.#site.collections.get(this.collection)?.urlTemplate
  }

  get outputPath(): string {
    return inDomainFolder(outputPathOf(this.url, this.outputExtension, this.collection), this.origin)
  }
}

export function outputPathOf(url: string, extension: string, collection: string | undefined): string {
  const path = percentDecode(url)
  if (path.endsWith('/')) return `${path}index${collection === undefined ? extension.toLowerCase() : '.html'}`
  return path.endsWith(extension) ? path : path + extension
}
