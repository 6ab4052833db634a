import { findRoute } from '../../../src/worker/routing.ts'
import type { Bundle } from '../../bundler.ts'
import { readerInMemory } from '../../prerender/local-renderer.ts'

/** Where the Worker would route a request. */
export function routeIn({ blobs, editions }: Bundle, host: string, path: string): ReturnType<typeof findRoute> {
  return findRoute(readerInMemory(editions[0].manifest, blobs), host, path)
}
