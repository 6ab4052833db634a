import { type DocumentId, documentId } from '../../src/bundle/format.ts'
import { SiteError } from '../../src/errors.ts'
import { attempt } from '../site/attempt.ts'
import { type Document, type DocumentSource, outputPathOf } from '../site/model/document.ts'
import { inDomainFolder } from '../site/model/domains.ts'
import type { Collection, Site } from '../site/model/site.ts'
import { typeDespiteExtension } from './content-types.ts'

interface Address {
  url: string
  origin?: string
  format: string
  extension: string
  contentType?: string
  immutable?: true
  /** Absent for a document that templates see, but that is not published. */
  outputPath?: string
}

/** A document with what is settled once no generator can change it. */
export interface Listing extends Address {
  id: DocumentId
  document: Document
  asRead?: DocumentSource
}

/** Gives each document its id and its URL. */
export class Catalogue {
  /** The collections, then the pages. */
  readonly tables: { collection?: Collection; listings: Listing[] }[] = []
  /** Those of every table, in the order of their ids. */
  readonly all: Listing[] = []
  readonly #listings = new Map<unknown, Listing>()

  constructor(site: Site) {
    // Jekyll adds a source map to the end of the pages, when it compiles the stylesheet.
    const pages = site.pages.toSorted((left, right) => Number(left.isSourceMap) - Number(right.isSourceMap))
    for (const collection of [...site.collections.values(), undefined]) {
      const listings: Listing[] = []
      for (const document of collection?.docs ?? pages) {
        const listing = attempt(site.project.log, () =>
          list(site, document, documentId(this.tables.length, listings.length)),
        )
        if (!listing) continue
        listings.push(listing)
        this.all.push(listing)
        this.#listings.set(document, listing)
      }
      this.tables.push({ collection, listings })
    }
  }

  /** The characters of all the documents' content. */
  get textSize(): number {
    return this.all.reduce((sum, { document }) => sum + document.contentHandle.length, 0)
  }

  idOf(document: unknown): DocumentId | undefined {
    return this.#listings.get(document)?.id
  }
}

/** An unchanged document keeps its address from pass to pass. */
const addresses = new WeakMap<DocumentSource, Address>()

function list(site: Site, document: Document, id: DocumentId): Listing {
  const { asRead } = document
  const known = asRead && addresses.get(asRead)
  const address = known ?? addressOf(site, document)
  if (asRead && !known) addresses.set(asRead, address)
  const { url, origin, format, extension, contentType, immutable, outputPath } = address
  return {
    id,
    document,
    asRead,
    url,
    origin,
    format,
    extension,
    contentType,
    immutable,
    outputPath: site.isWritten(document) ? outputPath : undefined,
  }
}

function addressOf(site: Site, document: Document): Address {
  const { url, origin, format, outputExtension: extension } = document
  const outputPath = inDomainFolder(outputPathOf(url, extension, document.collection), origin)
  assertInsideSite(outputPath, document.file)
  const contentType = typeDespiteExtension(extension, site.chain.outputExtension(document.path, format))
  return { url, origin, format, extension, contentType, outputPath, immutable: document.hasDigest || undefined }
}

/** A permalink can spell ".." with escapes. */
export function assertInsideSite(outputPath: string, file: string): void {
  if (!/(?:^|[/\\])\.\.(?:[/\\]|$)|\0/.test(outputPath)) return
  throw new SiteError(`The URL ${outputPath} leads out of the site.`, { file, remedy: 'Correct the permalink.' })
}
