import type { Time, Zone } from '../values/time.ts'
import type { Hash } from '../values/types.ts'
import type { SiteCaches } from './caches.ts'

/** What all requests for one manifest have in common. */
export interface SharedSite {
  readonly config: Hash
  readonly zone: Zone
  readonly time: Time
  readonly caches: SiteCaches
}
