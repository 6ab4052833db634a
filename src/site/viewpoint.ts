import type { DocumentId } from '../bundle/format.ts'
import { ReadTracker } from './read-tracker.ts'

/** Which of a document's texts a render makes. */
export type Purpose = 'output' | 'content' | 'excerpt' | 'markdown'

/** Renders the documents that a page reads. */
export interface TextSource {
  /** May suspend. */
  textOf(id: DocumentId, purpose: Purpose, asker: Viewpoint): string
}

/** Which page is asking, and what it may see converted. */
export class Viewpoint {
  readonly id: DocumentId
  readonly purpose: Purpose
  readonly reads = new ReadTracker()
  /** The page itself, once its content is converted. */
  converted?: { readonly content: string }
  readonly #texts: TextSource
  /** The render that needs this one's text, if any. */
  readonly #asker?: Viewpoint

  constructor(id: DocumentId, purpose: Purpose, texts: TextSource, asker?: Viewpoint) {
    this.id = id
    this.purpose = purpose
    this.#texts = texts
    this.#asker = asker
  }

  /**
   * Jekyll renders in the order of the ids, and a page sees the result for those before it. An excerpt or `markdown` can
   * be asked for from anywhere, so it sees none.
   */
  seesRendered(id: DocumentId): boolean {
    this.reads.noteDependenceOnPage()
    return id < this.id && (this.purpose === 'output' || this.purpose === 'content')
  }

  /** May suspend. */
  textOf(id: DocumentId, purpose: Purpose): string {
    return this.#texts.textOf(id, purpose, this)
  }

  /** Whether this render is that one, or was started for it. */
  isWithin(id: DocumentId, purpose: Purpose): boolean {
    for (let render: Viewpoint | undefined = this; render; render = render.#asker) {
      if (render.id === id && render.purpose === purpose) return true
    }
    return false
  }
}
