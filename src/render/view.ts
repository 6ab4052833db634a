import type { Layout, MaybePromise, Page, RenderContext } from '../api/types.ts'
import { Decoder, type Encoded } from '../bundle/encoding.ts'
import { type DocumentId, type DocumentRecord, type TemplateKind, templateKey } from '../bundle/format.ts'
import type { BundleReader } from '../bundle/reader.ts'
import { subtypeOf } from '../chain/formats.ts'
import { runStep } from '../chain/run-step.ts'
import { RENDER_LIMITS } from '../limits.ts'
import type { LiquidHost } from '../liquid/context.ts'
import type { Template } from '../liquid/template.ts'
import { renderContextFor } from '../plugin/render-context.ts'
import { globalVariables } from '../plugin/variables.ts'
import { Addresses } from '../site/addresses.ts'
import { DocumentDrop } from '../site/document-drop.ts'
import { DocumentList } from '../site/document-list.ts'
import { excerptSource } from '../site/excerpt.ts'
import { findFile, findPost } from '../site/links.ts'
import { SiteDrop } from '../site/site-drop.ts'
import { deepCopy } from '../values/merge.ts'
import { dirname, joinPath } from '../values/paths.ts'
import { toText } from '../values/text.ts'
import type { Time, Zone } from '../values/time.ts'
import { type Hash, toPlainHash } from '../values/types.ts'
import type { OpenSite } from './open-site.ts'
import type { Observer, Visit } from './visit.ts'

/** The Jekyll whose behaviour Edgewick has, as `jekyll.version` gives it. */
const JEKYLL_VERSION = '4.3.1'

export type Purpose = 'output' | 'content' | 'excerpt' | 'markdown'

/** The site as one document sees it while it renders. Making one, and each method, may suspend. */
export class View implements LiquidHost {
  readonly visit: Visit
  readonly site: OpenSite
  readonly reader: BundleReader
  readonly id: DocumentId
  readonly purpose: Purpose
  readonly record: DocumentRecord
  readonly page: Page
  readonly config: Hash
  readonly zone: Zone
  readonly now: Time
  readonly file: string
  readonly globals: Map<string, unknown>
  readonly pluginContext: RenderContext
  readonly observer?: Observer
  stepsLeft: number = RENDER_LIMITS.steps
  isConverted = false
  /** Counts reads whose answer depends on who asks. What is derived from them cannot be shared. */
  subjectiveReads = 0
  /** Kept until a statement is done, so that repeating it always gets further, however small the site's cache. */
  readonly heldTexts = new Map<string, string>()
  readonly #asker?: View
  readonly #addresses: Addresses
  readonly #drops = new Map<DocumentId, DocumentDrop>()
  readonly #includes = new Map<string, Template>()
  readonly #decoder = new Decoder({
    blob: (name) => this.reader.blobs.get(name),
    document: (id) => this.document(id),
    documents: (ids) => DocumentList.of(this, ids),
  })

  constructor(visit: Visit, id: DocumentId, purpose: Purpose, asker?: View) {
    this.visit = visit
    this.site = visit.site
    this.reader = visit.reader
    this.id = id
    this.purpose = purpose
    this.#asker = asker
    this.observer = asker ? undefined : visit.observer
    this.zone = this.site.zone
    this.now = this.site.time
    this.record = this.reader.record(id)
    this.#addresses = new Addresses(this.reader.manifest, this.site.config, this.record.origin)
    this.config = this.#addresses.config
    this.file = this.record.file ?? this.record.path
    this.page = {
      path: this.record.path,
      file: this.file,
      line: this.record.line,
      url: this.addressOf(this.record),
      collection: this.reader.table(id).label,
      outputExtension: this.record.extension,
      draft: this.record.draft === true,
      content: this.decode(this.record.body) as string,
      data: deepCopy(this.decodeAll(this.record.data)),
      output: '',
    }
    // Line breaks keep a highlighted block out of the paragraph before it.
    const highlighterMargin = subtypeOf(this.record.format) === 'markdown' ? '\n' : null
    this.globals = new Map<string, unknown>([
      ...globalVariables(this.site.config, this.reader.manifest.environment),
      ['site', new SiteDrop(this)],
      ['page', new DocumentDrop(this, id, this.page)],
      ['paginator', this.decode(this.record.paginator) ?? null],
      ['jekyll', { version: JEKYLL_VERSION, environment: this.reader.manifest.environment }],
      ['theme', this.decode(this.reader.manifest.theme)],
      ['layout', null],
      ['content', null],
      ['highlighter_prefix', highlighterMargin],
      ['highlighter_suffix', highlighterMargin],
    ])
    this.pluginContext = renderContextFor(this)
  }

  decode(value: Encoded | undefined): unknown {
    return this.#decoder.decode(value)
  }

  decodeAll(values: Record<string, Encoded>): Hash {
    return Object.fromEntries(Object.entries(values).map(([key, value]) => [key, this.decode(value)]))
  }

  document(id: DocumentId): DocumentDrop {
    let drop = this.#drops.get(id)
    if (!drop) {
      drop = new DocumentDrop(this, id)
      this.#drops.set(id, drop)
    }
    return drop
  }

  /**
   * Jekyll renders in the order of the ids, and a page sees the result for those before it. An excerpt or `markdown` can
   * be asked for from anywhere, so it sees none.
   */
  seesRendered(id: DocumentId): boolean {
    this.subjectiveReads++
    return id < this.id && (this.purpose === 'output' || this.purpose === 'content')
  }

  /** Whether this render is that one, or was started for it. */
  isWithin(id: DocumentId, purpose: Purpose): boolean {
    return (this.id === id && this.purpose === purpose) || (this.#asker?.isWithin(id, purpose) ?? false)
  }

  excerptSeparator(id: DocumentId): string {
    const separator = this.reader.record(id).data.excerpt_separator ?? this.config.excerpt_separator
    // Sources are read with plain line ends.
    return toText(separator).replaceAll('\r\n', '\n')
  }

  excerptSource(id: DocumentId): string {
    const body = this.decode(this.reader.record(id).body) as string
    return excerptSource(body, this.excerptSeparator(id), this.site.registry.liquid)
  }

  source(kind: TemplateKind, name: string): Layout | undefined {
    const record = this.reader.lookUp(this.reader.manifest.templates, templateKey(kind, name.normalize()))
    if (!record) return undefined
    const content = this.decode(record.body) as string
    this.observer?.template(kind, record.file)
    return { file: record.file, line: record.line, content, data: deepCopy(toPlainHash(this.decode(record.data))) }
  }

  include(name: string): Template | undefined {
    const template = this.#includes.get(name) ?? this.#parsed('include', name)
    if (template) this.#includes.set(name, template)
    return template
  }

  includeRelative(name: string): Template | undefined {
    this.subjectiveReads++
    return this.#parsed('file', joinPath(dirname(this.file), name))
  }

  urlOfFile(path: string): string | undefined {
    const target = findFile(this.reader, path)
    return target && this.#addresses.of(target[1], target[2])
  }

  urlOfPost(name: string): string | undefined {
    const target = findPost(this.reader, name)
    return target && this.#addresses.of(target[1], target[2])
  }

  addressOf({ url, origin }: DocumentRecord): string {
    if (!this.reader.manifest.domains) return url
    this.subjectiveReads++
    return this.#addresses.of(url, origin)
  }

  inOwnDomain(path: string): string {
    return this.#addresses.inOwnDomain(path)
  }

  convertMarkdown(text: string): MaybePromise<string> {
    this.visit.convertedCharacters += text.length
    return runStep(this.site.registry.chain.conversion('markdown', 'html'), text, this.pluginContext)
  }

  statementDone(): void {
    this.heldTexts.clear()
  }

  smartify(text: string): string {
    return this.site.markdown.smartify(text)
  }

  #parsed(kind: TemplateKind, name: string): Template | undefined {
    const source = this.source(kind, name)
    return source && this.site.template(source.content, { file: source.file, line: source.line })
  }
}
