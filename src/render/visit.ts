import { isTagged } from '../bundle/encoding.ts'
import type { DocumentId, WorkDoneAhead } from '../bundle/format.ts'
import type { BundleReader } from '../bundle/reader.ts'
import { locate, SiteError } from '../errors.ts'
import { type Purpose, type TextSource, Viewpoint } from '../site/viewpoint.ts'
import { Suspension, settle } from '../suspension.ts'
import { type OpenSite, textKey } from './open-site.ts'
import { convert, convertExcerpt, finish, runSteps } from './steps.ts'
import { type Observer, type RequestWork, View } from './view.ts'

/** All that is rendered for one request: the page, and the other documents whose text it reads. */
export class Visit implements RequestWork, TextSource {
  readonly site: OpenSite
  readonly reader: BundleReader
  readonly observer?: Observer
  convertedCharacters = 0

  constructor(site: OpenSite, reader: BundleReader, observer?: Observer) {
    this.site = site
    this.reader = reader
    this.observer = observer
  }

  /** The result is in the view's `page.output`. */
  render(id: DocumentId): Promise<View> {
    return this.#render(id, 'output')
  }

  /** May suspend. */
  textOf(id: DocumentId, purpose: Purpose, asker: Viewpoint): string {
    const key = textKey(id, purpose)
    const text = asker.heldTexts.get(key) ?? this.site.caches.renderedTexts.get(key)
    if (text !== undefined) {
      asker.heldTexts.set(key, text)
      return text
    }
    // Loading the body first lets a list of documents ask for all its bodies in one batch.
    const { body } = this.reader.record(id)
    if (isTagged(body) && body.$ === 'stored') this.reader.blobs.get(body.blob)
    throw new Suspension(async () => {
      if (asker.heldTexts.has(key)) return
      const { page } = await this.#render(id, purpose, asker)
      const rendered = purpose === 'output' ? page.output : page.content
      asker.heldTexts.set(key, rendered)
      this.site.caches.renderedTexts.set(key, rendered)
    })
  }

  /** May suspend. */
  workDoneAhead(id: DocumentId): WorkDoneAhead | undefined {
    return this.reader.lookUp(this.reader.manifest.ahead, String(id))
  }

  open(id: DocumentId, purpose: Purpose, asker?: Viewpoint): Promise<View> {
    return settle(() => new View(this, new Viewpoint(id, purpose, this, asker), asker ? undefined : this.observer))
  }

  async #render(id: DocumentId, purpose: Purpose, asker?: Viewpoint): Promise<View> {
    const view = await this.open(id, purpose, asker)
    try {
      if (asker?.isWithin(id, purpose)) {
        throw new SiteError('The excerpt reads itself.', { remedy: 'Give the page an "excerpt:" in its front matter.' })
      }
      const ahead = await settle(() => this.workDoneAhead(id))
      if (ahead?.failure) throw new SiteError(ahead.failure.message, ahead.failure)
      if (purpose === 'excerpt') {
        view.page.content = ahead?.headStart?.excerpt ?? (await convertExcerpt(view, view.excerptSource()))
        return view
      }
      if (purpose === 'markdown') {
        const steps = this.site.registry.chain.plan(view.record.format).filter(({ to }) => to.endsWith('markdown'))
        view.page.content = await runSteps(steps, view.page.content, view)
        return view
      }
      const stepsLeft = await convert(view, ahead?.headStart)
      if (purpose === 'output') await finish(view, stepsLeft)
      return view
    } catch (error) {
      throw locate(error, { file: view.page.file })
    }
  }
}
