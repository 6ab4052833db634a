import { Blobs } from '../bundle/blobs.ts'
import type { BlobName, DocumentId } from '../bundle/format.ts'
import { BundleReader } from '../bundle/reader.ts'
import { MissingBlobError, type Store } from '../bundle/store.ts'
import { messageOf } from '../errors.ts'
import { changeHeaders, type HeaderChanges, headersFor } from '../hosting/headers.ts'
import { consoleLog } from '../log.ts'
import { hasMarkdownForm } from '../render/markdown-form.ts'
import { trigger } from '../render/steps.ts'
import { Visit } from '../render/visit.ts'
import { settle } from '../suspension.ts'
import { escapePath } from '../values/uri.ts'
import { destinationOf } from './destination.ts'
import { EdgeCache } from './edge-cache.ts'
import type { Isolate } from './isolate.ts'
import { isNegotiated, prefersMarkdown } from './negotiation.ts'
import {
  concatenate,
  contentTypeOf,
  entityTag,
  forReader,
  type PageBody,
  pageResponse,
  plainResponse,
  redirectResponse,
  withSiteHeaders,
} from './responses.ts'
import { type Match, requestPath } from './routing.ts'
import { withFile } from './static-file.ts'

/** A copy for the cache is held in memory. A larger page, which the bundler has rendered, is streamed from the store. */
const LARGEST_COPY = 8_000_000

const MARKDOWN = 'text/markdown; charset=utf-8'
const markdownKey = (key: string): string => `markdown ${key}`

/** One whole bundle. Everything in a response comes from it. */
export interface Origin {
  isolate: Isolate
  store: Store
  manifest: BlobName
  hasEarlierRelease: boolean
}

export async function serve(request: Request, origin: Origin): Promise<Response> {
  const { isolate, store, manifest } = origin
  const url = new URL(request.url)
  const path = requestPath(url)
  const cache = new EdgeCache(url.origin, manifest, isolate.engine)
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

interface Miss {
  origin: Origin
  reader: BundleReader
  cache: EdgeCache
  key: string
  wantsMarkdown: boolean
  changes: HeaderChanges
  status?: number
}

async function respond(request: Request, { route, file }: Match, miss: Miss): Promise<Response> {
  const { manifest, blobs } = miss.reader
  const type = contentTypeOf(file, manifest)
  if (typeof route === 'number') return forReader(request, await renderAndKeep(route, type, miss), 'fwd=miss', miss)
  if ('copy' in route) return respond(request, { route: route.id, file }, await inCopy(route.copy, miss))
  const head = forReader(
    request,
    pageResponse({ body: null, etag: `"${route.blob}"` }, type, route),
    'fwd=bypass',
    miss,
  )
  return withFile(request, head, { route, path: manifest.baseurl + file, store: blobs.store })
}

/** A copy of the site is opened as a site of its own. */
async function inCopy(index: number, miss: Miss): Promise<Miss> {
  const origin = { ...miss.origin, manifest: `${miss.origin.manifest} ${index}` }
  return { ...miss, origin, reader: await miss.reader.openCopy(index) }
}

async function renderAndKeep(id: DocumentId, ownType: string, miss: Miss): Promise<Response> {
  const { origin, reader, cache } = miss
  reader.prefetchTemplates()
  const visit = new Visit(await origin.isolate.site(origin.manifest, reader.manifest), reader)
  const [record, ahead] = await settle(() => [reader.record(id), visit.workDoneAhead(id)?.output] as const)
  const hasTwoForms = hasMarkdownForm(record, visit.site.config)
  const isMarkdown = hasTwoForms && miss.wantsMarkdown
  const [key, type] = isMarkdown ? [markdownKey(miss.key), MARKDOWN] : [miss.key, ownType]
  const responseOf = (page: PageBody): Response => {
    const response = pageResponse(page, type, record)
    if (hasTwoForms) response.headers.set('Vary', 'Accept')
    return withSiteHeaders(response, miss.changes)
  }

  if (ahead && !isMarkdown) {
    const response = responseOf({ body: await concatenate(ahead.parts, reader.blobs.store), etag: ahead.etag })
    if (ahead.size <= LARGEST_COPY) await cache.keep(key, response.clone())
    return response
  }
  const page = await (isMarkdown ? renderMarkdown(visit, id) : renderPage(visit, id))
  if (reader.blobs.hasFailed) return incompletePage(responseOf(page), reader.blobs.failure, origin)
  await cache.keep(key, responseOf(page))
  return responseOf(page)
}

async function renderPage(visit: Visit, id: DocumentId): Promise<PageBody> {
  const view = await visit.render(id)
  const body = new TextEncoder().encode(view.page.output)
  await trigger(view, 'post_write')
  return { body, etag: await entityTag(body) }
}

async function renderMarkdown(visit: Visit, id: DocumentId): Promise<PageBody> {
  const body = new TextEncoder().encode(await visit.renderMarkdownForm(id))
  // The two forms may have the same bytes, and must still have different tags.
  return { body, etag: (await entityTag(body)).replace(/"$/, '-md"') }
}

/** A plugin went on after a read had failed. The page is served this once, unless an earlier release has it whole. */
function incompletePage(response: Response, failure: unknown, { hasEarlierRelease }: Origin): Response {
  if (hasEarlierRelease && MissingBlobError.isBehind(failure)) throw failure
  consoleLog.warn({ message: `A page was rendered past a failed read, and is not cached: ${messageOf(failure)}` })
  response.headers.set('Cache-Control', 'no-store')
  return response
}
