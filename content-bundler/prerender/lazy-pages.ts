import type { BlobSet } from '../pack/blob-set.ts'
import type { Listing } from '../pack/catalogue.ts'
import type { Edition } from '../pack/edition.ts'
import { readerInMemory } from './local-renderer.ts'

/** The pages that the Worker renders, without those of the edition's copies. */
export function lazyPages({ catalogue, manifest }: Edition, blobs: BlobSet): Listing[] {
  const reader = readerInMemory(manifest, blobs)
  const isLazy = ({ id }: Listing): boolean => !reader.lookUp(manifest.ahead, String(id))?.output
  return catalogue.all.filter((listing) => listing.outputPath !== undefined && isLazy(listing))
}
