import type { BlobName } from '../bundle/format.ts'
import type { Store } from '../bundle/store.ts'
import { EdgeCache } from './edge-cache.ts'
import type { Lifetime } from './handler.ts'
import type { Isolate } from './isolate.ts'

/** One whole bundle. Everything in a response comes from it. */
export interface Origin {
  isolate: Isolate
  store: Store
  manifest: BlobName
  hasEarlierRelease: boolean
  lifetime?: Lifetime
  /** The Worker is starting, and asks itself. It can reach neither the store nor the cache. */
  isRehearsal?: boolean
}

export type PageCache = Pick<EdgeCache, 'match' | 'keepLater'>

const NO_CACHE: PageCache = { match: async () => undefined, keepLater: async () => {} }

export function cacheOf({ isolate, manifest, lifetime, isRehearsal }: Origin, url: URL): PageCache {
  return isRehearsal ? NO_CACHE : new EdgeCache(url.origin, manifest, isolate.engine, lifetime)
}
