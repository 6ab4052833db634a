import { type DocumentId, type DocumentRecord, documentId } from '../bundle/format.ts'
import { BundleReader } from '../bundle/reader.ts'
import type { OpenSite } from './open-site.ts'
import type { View } from './view.ts'
import { Visit } from './visit.ts'

/** A bundle with one more page, which no list holds. It comes last, and so sees all documents converted. */
class ReaderWithPage extends BundleReader {
  readonly pageId: DocumentId
  readonly #page: DocumentRecord

  constructor({ blobs, manifest }: BundleReader, page: DocumentRecord) {
    super(blobs, manifest)
    this.pageId = documentId(manifest.tables.length - 1, manifest.tables.at(-1)?.size ?? 0)
    this.#page = page
  }

  override record(id: DocumentId): DocumentRecord {
    return id === this.pageId ? this.#page : super.record(id)
  }
}

/** The site as a route or a response hook sees it: from an empty page at `url`. `origin` is that of its own domain. */
export function viewOfRequest(site: OpenSite, bundle: BundleReader, url: string, origin?: string): Promise<View> {
  const page = { path: url.slice(1), url, origin, data: {}, body: '', line: 1, format: 'html', extension: '.html' }
  const reader = new ReaderWithPage(bundle, page)
  return new Visit(site, reader).open(reader.pageId, 'output')
}
