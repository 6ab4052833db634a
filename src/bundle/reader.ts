import { SiteError } from '../errors.ts'
import { Suspension, settle } from '../suspension.ts'
import type { Blobs } from './blobs.ts'
import { isTagged } from './encoding.ts'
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
import { ReadAhead } from './read-ahead.ts'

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
  readonly readAhead: ReadAhead
  /** By the id of their first record, divided by their length. */
  readonly #shards = new Map<number, DocumentRecord[]>()

  static async open(blobs: Blobs, name: BlobName): Promise<BundleReader> {
    return new BundleReader(blobs, (await settle(() => blobs.get(name))) as Manifest)
  }

  constructor(blobs: Blobs, manifest: Manifest) {
    assertKnownFormat(manifest)
    this.manifest = manifest
    this.blobs = blobs
    this.readAhead = new ReadAhead(blobs)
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
      shard = this.#load(this.#shardOf(id), id, (next) => this.#shardOf(next)) as DocumentRecord[]
      this.#shards.set(key, shard)
    }
    return shard[id % RECORDS_PER_SHARD] as DocumentRecord
  }

  /** After it, decoding the document's body does not suspend. */
  loadBody(id: DocumentId): void {
    const { body } = this.record(id)
    if (isTagged(body) && body.$ === 'stored') this.#load(body.blob, id, (next) => this.#bodyBlobOf(next))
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

  prefetchRecord(id: DocumentId): void {
    this.blobs.prefetch(this.#shardOf(id))
  }

  /** What nearly every page needs: its body, the templates, and the records of `previous` and `next`. */
  prefetchForRender(id: DocumentId): void {
    const { templates } = this.manifest
    const { label, size } = this.table(id)
    const body = this.#bodyBlobOf(id)
    if (body) this.blobs.prefetch(body)
    if ('shards' in templates && shardCount(templates.shards) === 1) this.blobs.prefetch(templates.shards)
    if (label === undefined) return
    if (positionOf(id) > 0) this.prefetchRecord(id - 1)
    if (positionOf(id) + 1 < size) this.prefetchRecord(id + 1)
  }

  #load(name: BlobName, id: DocumentId, blobOfNext: (id: DocumentId) => BlobName | undefined): object {
    try {
      return this.blobs.get(name)
    } catch (thrown) {
      if (thrown instanceof Suspension) this.readAhead.after(id, blobOfNext)
      throw thrown
    }
  }

  #shardOf(id: DocumentId): BlobName {
    return shardName(this.table(id).shards, Math.floor(positionOf(id) / RECORDS_PER_SHARD))
  }

  #bodyBlobOf(id: DocumentId): BlobName | undefined {
    const { bodies } = this.table(id)
    if (!bodies) return undefined
    const { blobs, starts } = bodies
    let [low, high] = [0, starts.length - 1]
    while (low < high) {
      const middle = (low + high + 1) >> 1
      if ((starts[middle] as number) <= positionOf(id)) low = middle
      else high = middle - 1
    }
    return shardName(blobs, low)
  }
}
