import { Blobs } from '../bundle/blobs.ts'
import { BundleReader } from '../bundle/reader.ts'
import { changeHeaders, headersFor } from '../hosting/headers.ts'
import { settle } from '../suspension.ts'
import { escapePath } from '../values/uri.ts'
import { destinationOf } from './destination.ts'
import { isNegotiated, prefersMarkdown } from './negotiation.ts'
import { cacheOf, type Origin } from './origin.ts'
import { type Miss, markdownKey, renderAndKeep } from './page-response.ts'
import { contentTypeOf, forReader, pageHead, plainResponse, redirectResponse } from './responses.ts'
import { type Match, requestPath } from './routing.ts'
import { withFile } from './static-file.ts'

export async function serve(request: Request, origin: Origin): Promise<Response> {
  const { isolate, store, manifest } = origin
  const url = new URL(request.url)
  const path = requestPath(url)
  const cache = cacheOf(origin, url)
  const wantsMarkdown = prefersMarkdown(request)
  const findKept = async (key: string): Promise<Response | undefined> => {
    const kept = await cache.match(key)
    if (!wantsMarkdown || (kept && !isNegotiated(kept))) return kept
    void kept?.body?.cancel()
    return cache.match(markdownKey(key))
  }

  // A hit needs nothing from the store, not even the manifest.
  const cached = await findKept(path)
  if (cached) return forReader(request, cached, 'hit')

  const reader = await BundleReader.open(new Blobs(store, isolate.blobCache), manifest)
  const destination = await settle(() => destinationOf(reader, url))
  const changes = headersFor(reader.manifest, { host: url.hostname, path: escapePath(path) })
  const miss = { origin, reader, cache, key: path, wantsMarkdown, changes }
  if (destination.kind === 'own') return respond(request, destination.match, miss)
  if (destination.kind === 'borrowed') {
    const { match, status } = destination
    // The page is kept once, so that the addresses that borrow it cannot fill the cache. No path starts like this key.
    const key = `file ${match.file}`
    const known = await findKept(key)
    if (known) return forReader(request, known, 'hit', { status, changes })
    return respond(request, match, { ...miss, key, status })
  }
  const response =
    destination.kind === 'redirect'
      ? redirectResponse(destination.location, destination.status)
      : plainResponse(404, 'Not found')
  changeHeaders(response.headers, { ...changes, 'last-modified': null })
  return response
}

async function respond(request: Request, { route, file }: Match, miss: Miss): Promise<Response> {
  const { manifest, blobs } = miss.reader
  const type = contentTypeOf(file, manifest)
  if (typeof route === 'number') return forReader(request, await renderAndKeep(route, type, miss), 'fwd=miss', miss)
  if ('copy' in route) return respond(request, { route: route.id, file }, await inCopy(route.copy, miss))
  const head = forReader(request, { ...pageHead(`"${route.blob}"`, type, route), body: null }, 'fwd=bypass', miss)
  return withFile(request, head, { route, path: manifest.baseurl + file, store: blobs.store })
}

/** A copy of the site is opened as a site of its own. */
async function inCopy(index: number, miss: Miss): Promise<Miss> {
  const origin = { ...miss.origin, manifest: `${miss.origin.manifest} ${index}` }
  return { ...miss, origin, reader: await miss.reader.openCopy(index) }
}
