import type { Builder } from '../builder.ts'
import type { Encoded } from '../bundle/encoding.ts'
import type { DocumentId, DocumentRecord } from '../bundle/format.ts'
import type { BundleReader } from '../bundle/reader.ts'
import type { Time, Zone } from '../values/time.ts'
import type { Drop, Hash } from '../values/types.ts'
import type { Addresses } from './addresses.ts'
import type { SiteCaches } from './caches.ts'
import type { Viewpoint } from './viewpoint.ts'

export type DocumentInScope = Drop & { readonly id: DocumentId }

/** The site as one render reads it. Each method may suspend. */
export interface SiteScope {
  readonly reader: BundleReader
  readonly builder: Builder
  /** With the page's own domain as its `url`. */
  readonly config: Hash
  readonly zone: Zone
  readonly now: Time
  readonly caches: SiteCaches
  readonly addresses: Addresses
  readonly viewpoint: Viewpoint
  decode(value: Encoded | undefined): unknown
  decodeAll(values: Record<string, Encoded>): Hash
  /** The same object for each call with one id. */
  document(id: DocumentId): DocumentInScope
  addressOf(record: DocumentRecord): string
}
