import { type DocumentId, documentId } from '../../src/bundle/format.ts'
import { SiteError, toProblem } from '../../src/errors.ts'
import { type Document, outputPathOf } from '../model/document.ts'
import { inDomainFolder } from '../model/domains.ts'
import type { Collection, Site } from '../model/site.ts'

/** A document with what is settled once no generator can change it. */
export interface Listing {
  id: DocumentId
  document: Document
  url: string
  origin?: string
  format: string
  extension: string
  /** Absent for one that templates see, but that is not published. */
  outputPath?: string
}

/** Gives each document its id and its URL. */
export class Catalogue {
  /** The collections, then the pages. */
  readonly tables: { collection?: Collection; listings: Listing[] }[] = []
  readonly #listings = new Map<unknown, Listing>()

  constructor(site: Site) {
    for (const collection of [...site.collections.values(), undefined]) {
      const listings: Listing[] = []
      for (const document of collection?.docs ?? site.pages) {
        try {
          const listing = list(site, document, documentId(this.tables.length, listings.length))
          listings.push(listing)
          this.#listings.set(document, listing)
        } catch (error) {
          if (!(error instanceof SiteError)) throw error
          site.project.log.error(toProblem(error))
        }
      }
      this.tables.push({ collection, listings })
    }
  }

  get all(): Listing[] {
    return [...this.#listings.values()]
  }

  idOf(document: unknown): DocumentId | undefined {
    return this.#listings.get(document)?.id
  }
}

function list(site: Site, document: Document, id: DocumentId): Listing {
  const { url, origin, format, outputExtension: extension } = document
  const outputPath = site.isWritten(document)
    ? inDomainFolder(outputPathOf(url, extension, document.collection), origin)
    : undefined
  if (outputPath !== undefined && /(?:^|[/\\])\.\.(?:[/\\]|$)|\0/.test(outputPath)) {
    throw new SiteError(`The URL ${url} leads out of the site.`, {
      file: document.file,
      remedy: 'Correct the permalink.',
    })
  }
  return { id, document, url, origin, format, extension, outputPath }
}
