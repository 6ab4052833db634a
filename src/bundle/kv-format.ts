import { SiteError } from '../errors.ts'
import type { BlobName, Release } from './format.ts'
import { assertKnownFormat } from './reader.ts'

/*
 * A bundle in KV. As in format.ts, all of this is kept for ever. Sites may share a namespace, and then share its blobs.
 *
 *   blob/<name>              a blob's bytes; never rewritten
 *   inventory/<name>         an Inventory, named as a blob is; written first
 *   pointer/<Worker's name>  a Pointer; the only key that changes, and written last
 */
export const KV_BINDING = 'EDGEWICK'

export const BLOB_PREFIX = 'blob/'
export const INVENTORY_PREFIX = 'inventory/'
export const POINTER_PREFIX = 'pointer/'

export interface Pointer {
  format: number
  /** Newest first. */
  publications: Publication[]
}

export interface Publication {
  /** A Worker serves only what was published for it, so content never meets plugins that it was not made with. */
  worker: WorkerIdentity
  release: Release
  inventory: BlobName
  /** ISO 8601. */
  published: string
}

export interface WorkerIdentity {
  /** Made up before the upload, and part of the script. */
  id: string
  /** What Cloudflare called that upload. It tells whether this Worker is still the live one. */
  version: string
  /** A hash of its code and its wrangler configuration. */
  fingerprint: string
  /** Where it answers, if anywhere. */
  origin?: string
}

/** All the blobs of one release, so that a clean-up need not understand them. */
export interface Inventory {
  format: number
  /** ISO 8601. */
  written: string
  blobs: BlobName[]
}

export function parseRecord<Stored extends Pointer | Inventory>(key: string, text: string): Stored {
  let record: Stored
  try {
    record = { ...JSON.parse(text) }
  } catch (cause) {
    const remedy = 'Delete the key with "npx wrangler kv key delete", and deploy again.'
    throw new SiteError(`The KV key ${key} does not hold what Edgewick wrote.`, { remedy, cause })
  }
  assertKnownFormat(record)
  return record
}
