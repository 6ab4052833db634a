import type { Release } from '../bundle/format.ts'
import type { Handler } from './app.ts'

const A_YEAR = 31_536_000
/** For the time between this Worker's answer and the cache's storing it. */
const MARGIN_SECONDS = 5

/**
 * Lets Workers Cache keep responses until the next edition. Its key holds the Worker's version, so a deploy needs no
 * purge. Browsers never see this header.
 */
export function behindWorkersCache(site: Handler, { editions }: Release): Handler {
  return {
    async fetch(request, bindings) {
      // Found first, because the next edition may begin while the page renders.
      const asked = Date.now()
      const until = editions.slice(1).find(({ from }) => from > asked)?.from ?? Infinity
      const response = await site.fetch(request, bindings)
      const seconds = Math.min(A_YEAR, Math.floor((until - Date.now()) / 1000) - MARGIN_SECONDS)
      const mayBeKept = response.status < 400 && response.headers.get('Cache-Control') !== 'no-store'
      const lifetime = mayBeKept && seconds > 0 ? `max-age=${seconds}, must-revalidate` : 'no-store'
      response.headers.set('Cloudflare-CDN-Cache-Control', lifetime)
      // The Cache API's, which would be taken for this cache's.
      response.headers.delete('Cf-Cache-Status')
      return response
    },
  }
}
