import type { DocumentId, WorkDoneAhead } from '../bundle/format.ts'
import type { BundleReader } from '../bundle/reader.ts'
import { locate, SiteError } from '../errors.ts'
import { Budget } from '../liquid/budget.ts'
import { type Purpose, type TextSource, Viewpoint } from '../site/viewpoint.ts'
import { Suspension, settle } from '../suspension.ts'
import { type OpenSite, textKey } from './open-site.ts'
import { beforeRender, convert, convertExcerpt, convertToMarkdown, finish } from './steps.ts'
import { type Observer, type RequestWork, View } from './view.ts'

export interface HeldTexts {
  has(key: string): boolean
  get(key: string): string | undefined
  set(key: string, text: string): void
}

export interface VisitOptions {
  observer?: Observer
  budget?: Budget
  texts?: HeldTexts
}

/** All that is rendered for one request: the page, and the other documents whose text it reads. */
export class Visit implements RequestWork, TextSource {
  readonly site: OpenSite
  readonly reader: BundleReader
  readonly observer?: Observer
  readonly budget: Budget
  /** By `textKey`. Held until the request ends, so that none is made twice, however small the isolate's cache. */
  readonly #texts: HeldTexts
  readonly #underWay = new Map<string, Promise<void>>()

  constructor(site: OpenSite, reader: BundleReader, { observer, budget, texts }: VisitOptions = {}) {
    this.site = site
    this.reader = reader
    this.observer = observer
    this.budget = budget ?? new Budget()
    this.#texts = texts ?? new Map()
  }

  /** The result is in the view's `page.output`, or for any other purpose in `page.content`. */
  render(id: DocumentId, purpose: Purpose = 'output'): Promise<View> {
    return this.#render(id, purpose)
  }

  /** The Markdown that the page's HTML is made of. Unlike `page.markdown`, it has been through the `pre_render` hooks. */
  async renderMarkdownForm(id: DocumentId): Promise<string> {
    const view = await this.open(id, 'content')
    try {
      const stored = (await settle(() => this.workDoneAhead(id)))?.texts?.markdownForm
      if (stored !== undefined) return (await settle(() => view.scope.decode(stored))) as string
      await beforeRender(view)
      return await convertToMarkdown(view)
    } catch (error) {
      throw locate(error, { file: view.page.file })
    }
  }

  /** May suspend. */
  textOf(id: DocumentId, purpose: Purpose, asker: Viewpoint): string {
    const key = textKey(id, purpose)
    const held = this.#texts.get(key)
    if (held !== undefined) return held
    const cached = this.site.caches.renderedTexts.get(key)
    if (cached !== undefined) {
      this.#texts.set(key, cached)
      return cached
    }
    // Loading the body first lets a list of documents ask for all its bodies in one batch.
    this.reader.loadBody(id)
    throw new Suspension(() => this.#makeTextOnce(id, purpose, asker))
  }

  /** May suspend. */
  workDoneAhead(id: DocumentId): WorkDoneAhead | undefined {
    const work = this.reader.lookUp(this.reader.manifest.ahead, String(id))
    return work?.deferred ? this.reader.blobs.get(work.deferred) : work
  }

  open(id: DocumentId, purpose: Purpose, asker?: Viewpoint): Promise<View> {
    return settle(() => new View(this, new Viewpoint(id, purpose, this, asker), asker ? undefined : this.observer))
  }

  /** Leaves the text in `page.output`, or for any other purpose in `page.content`. */
  protected async runChain(view: View): Promise<void> {
    const { id, purpose } = view.scope.viewpoint
    const ahead = await settle(() => this.workDoneAhead(id))
    if (ahead && (await this.#takeFinishedText(view, ahead))) return
    if (purpose === 'excerpt') {
      view.page.content = ahead?.headStart?.excerpt ?? (await convertExcerpt(view, view.excerptSource()))
    } else if (purpose === 'markdown') {
      view.page.content = await convertToMarkdown(view)
    } else {
      const stepsLeft = await convert(view, ahead?.headStart)
      if (purpose !== 'output') return
      if (ahead?.output?.isGiven) view.page.output = await this.reader.blobs.textOfParts(ahead.output.parts)
      else await finish(view, stepsLeft)
    }
  }

  /** Tells whether the bundler has made the text that the view is for. */
  async #takeFinishedText({ page, scope }: View, { texts, output, failure }: WorkDoneAhead): Promise<boolean> {
    const { purpose, id } = scope.viewpoint
    if (failure && (purpose === 'output' || !texts)) throw new SiteError(failure.message, failure)
    if (purpose === 'output') {
      // Only for a page that another reads. The Worker sends a finished page itself, and `check` wants to see it made.
      if (!output || !this.#underWay.has(textKey(id, purpose))) return false
      page.output = await this.reader.blobs.textOfParts(output.parts)
      return true
    }
    if (texts?.[purpose] === undefined) return false
    page.content = (await settle(() => scope.decode(texts[purpose]))) as string
    return true
  }

  async #makeTextOnce(id: DocumentId, purpose: Purpose, asker: Viewpoint): Promise<void> {
    const key = textKey(id, purpose)
    if (this.#texts.has(key)) return
    // These can read each other in a circle. Waiting for one that is under way would hang, where a render reports it.
    if (purpose === 'excerpt' || purpose === 'markdown') return this.#makeText(id, purpose, asker)
    const making = this.#underWay.get(key) ?? this.#makeText(id, purpose, asker)
    this.#underWay.set(key, making)
    await making
    // One that failed stays, and is not tried again.
    this.#underWay.delete(key)
  }

  async #makeText(id: DocumentId, purpose: Purpose, asker: Viewpoint): Promise<void> {
    const { page, contentForOthers } = await this.#render(id, purpose, asker)
    this.#keep(textKey(id, purpose), purpose === 'output' ? page.output : page.content)
    if (contentForOthers !== undefined) this.#keep(textKey(id, 'content'), contentForOthers)
  }

  #keep(key: string, text: string): void {
    this.#texts.set(key, text)
    if (!this.reader.blobs.hasFailed) this.site.caches.renderedTexts.set(key, text)
  }

  async #render(id: DocumentId, purpose: Purpose, asker?: Viewpoint): Promise<View> {
    const view = await this.open(id, purpose, asker)
    try {
      if (asker?.isWithin(id, purpose)) {
        throw new SiteError('The excerpt reads itself.', { remedy: 'Give the page an "excerpt:" in its front matter.' })
      }
      await this.runChain(view)
      return view
    } catch (error) {
      throw locate(error, { file: view.page.file })
    }
  }
}
