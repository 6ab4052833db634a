import type { RequestContext } from '../api/types.ts'
import type { Blobs } from '../bundle/blobs.ts'
import type { RouteMatch } from '../plugin/routes.ts'
import type { PageCache } from './origin.ts'
import { entityTag, forReader, KEEP_FOR_A_YEAR } from './responses.ts'

interface Setting {
  context: RequestContext
  cache: PageCache
  blobs: Blobs
}

/** Nothing if the route passes the request on. */
export async function answerByRoute(
  match: RouteMatch,
  request: Request,
  setting: Setting,
): Promise<Response | undefined> {
  if (match.route.cache) return answerForAll(match, request, setting)
  const response = await match.route.run(request, { ...setting.context, params: match.params })
  return response ? unkept(response) : undefined
}

/** A copy, since the headers of a redirect or of a fetched response cannot be changed. */
function unkept(given: Response): Response {
  const response = new Response(given.body, given)
  if (!response.headers.has('Cache-Control')) response.headers.set('Cache-Control', 'no-store')
  response.headers.set('Cache-Status', 'edgewick; fwd=bypass; detail=route')
  return response
}

function mayBeShared({ status, headers }: Response): boolean {
  const forbids = /\b(?:private|no-store|no-cache)\b/i.test(headers.get('Cache-Control') ?? '')
  return status === 200 && !forbids && !headers.has('Set-Cookie')
}

/** The handler is given nothing but what the key holds, so its answer cannot depend on who asks. */
async function answerForAll(
  { route, params }: RouteMatch,
  request: Request,
  { context, cache, blobs }: Setting,
): Promise<Response | undefined> {
  const url = new URL(request.url)
  // No page's path starts like this.
  const key = `route ${JSON.stringify([route.path, url.pathname, url.search])}`
  const kept = await cache.match(key)
  if (kept) return forReader(request, kept, 'hit; detail=route')

  const response = await route.run(new Request(url), { ...context, params })
  if (!response) return undefined
  if (!mayBeShared(response)) return unkept(response)
  const body = new Uint8Array(await response.arrayBuffer())
  const headers = new Headers(response.headers)
  if (blobs.hasFailed) {
    headers.set('Cache-Control', 'no-store')
    return unkept(new Response(body, { headers }))
  }
  headers.set('Cache-Control', route.cache === true ? KEEP_FOR_A_YEAR : `public, max-age=${route.cache}`)
  headers.set('ETag', await entityTag(body))
  await cache.keepLater(key, { body, status: 200, headers: [...headers] })
  return forReader(request, { body, status: 200, headers }, 'fwd=miss; detail=route')
}
