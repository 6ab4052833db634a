import { SiteError } from '../errors.ts'
import { settle } from '../suspension.ts'
import type { Blobs } from './blobs.ts'
import {
  type BlobName,
  bucketOf,
  type Dictionary,
  type DocumentId,
  type DocumentRecord,
  FORMAT_VERSION,
  type Manifest,
  positionOf,
  RECORDS_PER_SHARD,
  type Release,
  shardCount,
  shardName,
  type Table,
  tableOf,
} from './format.ts'

export function assertKnownFormat({ format }: { format: number }): void {
  if (format === FORMAT_VERSION) return
  throw new SiteError(`The bundle has format ${format}, and this Edgewick reads format ${FORMAT_VERSION}.`, {
    remedy: 'Upgrade Edgewick and deploy the Worker again, or make the bundle again with this version.',
  })
}

/** The manifest that holds at a moment. */
export function editionAt(release: Release, now: number): BlobName {
  assertKnownFormat(release)
  const edition = release.editions.findLast(({ from }) => from <= now) ?? release.editions[0]
  if (!edition) throw new SiteError('The bundle has no manifest.', { remedy: 'Make the bundle again.' })
  return edition.manifest
}

/** One request's reading of one manifest. Each method may suspend. */
export class BundleReader {
  readonly manifest: Manifest
  readonly blobs: Blobs
  /** By the id of their first record, divided by their length. */
  readonly #shards = new Map<number, DocumentRecord[]>()

  static async open(blobs: Blobs, name: BlobName): Promise<BundleReader> {
    return new BundleReader(blobs, (await settle(() => blobs.get(name))) as Manifest)
  }

  constructor(blobs: Blobs, manifest: Manifest) {
    assertKnownFormat(manifest)
    this.manifest = manifest
    this.blobs = blobs
  }

  async openCopy(index: number): Promise<BundleReader> {
    const { manifest } = await BundleReader.open(this.blobs, this.manifest.copies?.[index] as BlobName)
    return new BundleReader(this.blobs, { ...manifest, time: this.manifest.time })
  }

  table(id: DocumentId): Table {
    return this.manifest.tables[tableOf(id)] as Table
  }

  record(id: DocumentId): DocumentRecord {
    const key = Math.floor(id / RECORDS_PER_SHARD)
    let shard = this.#shards.get(key)
    if (!shard) {
      const name = shardName(this.table(id).shards, Math.floor(positionOf(id) / RECORDS_PER_SHARD))
      shard = this.blobs.get(name) as DocumentRecord[]
      this.#shards.set(key, shard)
    }
    return shard[id % RECORDS_PER_SHARD] as DocumentRecord
  }

  lookUp<Value>(dictionary: Dictionary<Value>, key: string): Value | undefined {
    const entries =
      'entries' in dictionary
        ? dictionary.entries
        : (this.blobs.get(shardName(dictionary.shards, bucketOf(key, shardCount(dictionary.shards)))) as Record<
            string,
            Value
          >)
    return Object.hasOwn(entries, key) ? entries[key] : undefined
  }

  /** Nearly every page needs the templates, and most sites' fit one blob. */
  prefetchTemplates(): void {
    const { templates } = this.manifest
    if ('shards' in templates && shardCount(templates.shards) === 1) this.blobs.prefetch(templates.shards)
  }
}
