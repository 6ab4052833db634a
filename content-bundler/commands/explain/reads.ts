import { type BlobName, type Manifest, shardCount, shardName } from '../../../src/bundle/format.ts'
import type { BundleReader } from '../../../src/bundle/reader.ts'

export interface Read {
  name: BlobName
  /** In characters. */
  size: number
  holds: string
}

function blobContents({ tables, templates, links, ahead }: Manifest): Map<BlobName, string> {
  const contents = new Map<BlobName, string>()
  const add = (holds: string, { shards = '' }: { shards?: string; entries?: unknown }): void => {
    for (let index = 0; index < shardCount(shards); index++) contents.set(shardName(shards, index), holds)
  }
  for (const table of tables) add(`front matter of ${table.label ?? 'pages'}`, table)
  add('layouts and includes', templates)
  add('link targets', links)
  add('work done ahead', ahead)
  return contents
}

/** The blobs that a render took from the store, in order. */
export function describeReads({ manifest, blobs }: BundleReader): Read[] {
  const contents = blobContents(manifest)
  return blobs.reads.map((read) => ({ ...read, holds: contents.get(read.name) ?? 'text or data' }))
}
