import { type Builder, builderOf } from '../builder.ts'
import { Decoder, type Encoded } from '../bundle/encoding.ts'
import type { DocumentId, DocumentRecord } from '../bundle/format.ts'
import type { BundleReader } from '../bundle/reader.ts'
import type { Time, Zone } from '../values/time.ts'
import type { Hash } from '../values/types.ts'
import { Addresses } from './addresses.ts'
import type { SiteCaches } from './caches.ts'
import { DocumentDrop } from './document-drop.ts'
import { DocumentList } from './document-list.ts'
import type { SiteScope } from './scope.ts'
import type { SharedSite } from './shared-site.ts'
import type { Viewpoint } from './viewpoint.ts'

/** Turns what a bundle stores into the values that one render sees. Making one may suspend. */
export class BundleScope implements SiteScope {
  readonly reader: BundleReader
  readonly builder: Builder
  readonly config: Hash
  readonly zone: Zone
  readonly now: Time
  readonly caches: SiteCaches
  readonly addresses: Addresses
  readonly viewpoint: Viewpoint
  readonly #drops = new Map<DocumentId, DocumentDrop>()
  readonly #decoder = new Decoder({
    blob: (name) => this.reader.blobs.get(name),
    document: (id) => this.document(id),
    documents: (ids) => DocumentList.of(this, ids),
  })

  constructor(site: SharedSite, reader: BundleReader, viewpoint: Viewpoint) {
    this.reader = reader
    this.builder = builderOf(reader.manifest)
    this.zone = site.zone
    this.now = site.time
    this.caches = site.caches
    this.viewpoint = viewpoint
    this.addresses = new Addresses(reader.manifest, site.config, reader.record(viewpoint.id).origin)
    this.config = this.addresses.config
  }

  decode(value: Encoded | undefined): unknown {
    return this.#decoder.decode(value)
  }

  decodeAll(values: Record<string, Encoded>): Hash {
    const decoded: Hash = { ...values }
    for (const key in values) if (typeof values[key] === 'object') decoded[key] = this.decode(values[key])
    return decoded
  }

  document(id: DocumentId): DocumentDrop {
    let drop = this.#drops.get(id)
    if (!drop) {
      drop = new DocumentDrop(this, id)
      this.#drops.set(id, drop)
    }
    return drop
  }

  addressOf({ url, origin }: DocumentRecord): string {
    if (!this.reader.manifest.domains) return url
    this.viewpoint.reads.noteDependenceOnPage()
    return this.addresses.of(url, origin)
  }
}
