import { BlobCache } from '../../../src/bundle/blob-cache.ts'
import { Blobs } from '../../../src/bundle/blobs.ts'
import { BundleReader } from '../../../src/bundle/reader.ts'
import { findRoute } from '../../../src/worker/routing.ts'
import type { Bundle } from '../../bundler.ts'
import { MemoryStore } from '../../prerender/local-renderer.ts'

const routeShards = new BlobCache()

/** Where the Worker would route a request. */
export function routeIn({ blobs, editions }: Bundle, host: string, path: string): ReturnType<typeof findRoute> {
  return findRoute(new BundleReader(new Blobs(new MemoryStore(blobs), routeShards), editions[0].manifest), host, path)
}
