import { LRUCache } from 'lru-cache'
import { type CacheSizes, ISOLATE_CACHE_SIZES } from '../limits.ts'
import type { BlobName } from './format.ts'

export interface ParsedBlob {
  blob: object
  /** Characters of JSON. Parsed, they take two to three times as many bytes. */
  size: number
}

export const isText = (blob: object): boolean => Array.isArray(blob) && blob.every((item) => typeof item === 'string')

/** Parsed blobs, for all requests of an isolate. A name stands for its content, so no entry is ever stale. */
export class BlobCache {
  readonly #structures: LRUCache<BlobName, ParsedBlob>
  /** Bodies are large and seldom read twice. Kept apart, they cannot push out the routes and records that all pages need. */
  readonly #texts: LRUCache<BlobName, ParsedBlob>

  constructor({ structures, bodies }: CacheSizes = ISOLATE_CACHE_SIZES) {
    const sizeCalculation = ({ size }: ParsedBlob, name: BlobName): number => name.length + size
    this.#structures = new LRUCache({ maxSize: structures, sizeCalculation })
    this.#texts = new LRUCache({ maxSize: bodies, sizeCalculation })
  }

  get(name: BlobName): ParsedBlob | undefined {
    return this.#structures.get(name) ?? this.#texts.get(name)
  }

  set(name: BlobName, entry: ParsedBlob): void {
    const cache = isText(entry.blob) ? this.#texts : this.#structures
    cache.set(name, entry)
  }
}
