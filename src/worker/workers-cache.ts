import type { Release } from '../bundle/format.ts'
import type { Handler } from './handler.ts'

/** Cloudflare's caches obey it, and take it out of the response. */
export const CDN_CACHE_CONTROL = 'Cloudflare-CDN-Cache-Control'
const A_YEAR = 31_536_000
/** For the time between this Worker's answer and the cache's storing it. */
const MARGIN_SECONDS = 5

/**
 * Lets Workers Cache keep responses until the next edition. Its key holds the Worker's version, so a deploy needs no
 * purge. Browsers never see this header.
 */
export function behindWorkersCache(site: Handler, { editions }: Release): Handler {
  return {
    async fetch(request, bindings, context) {
      // Found first, because the next edition may begin while the page renders.
      const asked = Date.now()
      const until = editions.slice(1).find(({ from }) => from > asked)?.from ?? Infinity
      const response = await site.fetch(request, bindings, context)
      const seconds = Math.min(A_YEAR, Math.floor((until - Date.now()) / 1000) - MARGIN_SECONDS)
      const { status, headers } = response
      const dependsOnReader = headers.has(CDN_CACHE_CONTROL) || headers.has('Vary')
      const forbids = /\b(?:no-store|private)\b/i.test(headers.get('Cache-Control') ?? '')
      const mayBeKept =
        status < 400 && status !== 206 && !forbids && !dependsOnReader && !changesHost(request, response)
      const lifetime = mayBeKept && seconds > 0 ? `max-age=${seconds}, must-revalidate` : 'no-store'
      headers.set(CDN_CACHE_CONTROL, lifetime)
      // The Cache API's, which would be taken for this cache's.
      headers.delete('Cf-Cache-Status')
      return response
    },
  }
}

/** The key lacks the host, so the redirect between `www` and the bare domain would also answer the name that it leads to. */
function changesHost({ url }: Request, { headers }: Response): boolean {
  const location = headers.get('Location')
  return location !== null && URL.parse(location)?.pathname === new URL(url).pathname
}
