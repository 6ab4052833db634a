import type { IncomingMessage, ServerResponse } from 'node:http'
import { buffer } from 'node:stream/consumers'
import { messageOf, type Problem } from '../../../src/errors.ts'
import { headersFor } from '../../../src/hosting/headers.ts'
import type { Log } from '../../../src/log.ts'
import { escapePath } from '../../../src/values/uri.ts'
import { destinationOf, isMissing } from '../../../src/worker/destination.ts'
import { onlyReads } from '../../../src/worker/plugin-requests.ts'
import { contentTypeOf } from '../../../src/worker/responses.ts'
import { placeForPlugins, requestPath } from '../../../src/worker/routing.ts'
import { readerInMemory } from '../../prerender/local-renderer.ts'
import { hasResponseHooks } from '../../project/request-time.ts'
import { ownSettings } from '../../source/config/load.ts'
import { askWorker, type Reply } from './ask-worker.ts'
import type { BlobServer } from './blob-server.ts'
import { withPluginLine } from './exact-failure.ts'
import { injectInto } from './inject.ts'
import { RELOAD_PATH, RELOAD_SCRIPT, reloadTag } from './live-reload.ts'
import type { LiveSite } from './live-site.ts'
import { folderAt, listingPage, notFoundPage } from './pages/listing.ts'
import { errorPage, problemPanel } from './pages/problems.ts'
import type { Snapshot, WorkingSnapshot } from './snapshot.ts'
import { lifetimeInDev, sendFile } from './static-files.ts'

export interface Services {
  site: LiveSite
  blobs: BlobServer
  livereload: boolean
  log: Log
}

interface Exchange {
  request: IncomingMessage
  response: ServerResponse
  url: URL
  /** Only for a request that may change something. */
  body?: Buffer
  /** Only a browser that asks for a page gets anything added to it. Tools get Jekyll's bytes. */
  wantsPage: boolean
}

const HTML = 'text/html; charset=utf-8'
/** A file can go, or the Worker be replaced, under a request. It then starts over, from the next snapshot. */
const MOST_ATTEMPTS = 3
const UNCONDITIONAL = { 'if-none-match': undefined, 'if-modified-since': undefined }

function reply(status: number, type: string, text: string, headers: Reply['headers'] = {}): Reply {
  return { status, headers: { 'content-type': type, 'cache-control': 'no-store', ...headers }, body: Buffer.from(text) }
}

const isHtml = (type: unknown): boolean => String(type).startsWith('text/html')

export async function respond(request: IncomingMessage, response: ServerResponse, services: Services): Promise<void> {
  const url = request.url?.startsWith('/') && URL.parse(`http://${request.headers.host ?? 'localhost'}${request.url}`)
  if (!url) return send(response, reply(400, 'text/plain', 'Bad request\n'))
  if (services.livereload && url.pathname === RELOAD_PATH)
    return send(response, reply(200, 'text/javascript', RELOAD_SCRIPT))

  const body = onlyReads(request) ? undefined : await buffer(request)
  const wantsPage = !body && /\btext\/html\b/i.test(request.headers.accept ?? '')
  const exchange = { request, response, url, body, wantsPage }
  for (let attempt = 1; ; attempt++) {
    const snapshot = await services.site.current()
    let answer: Reply | Problem[] | undefined = snapshot.problems
    try {
      if (snapshot.bundle) answer = await answerFrom(snapshot, exchange, services)
    } catch (error) {
      if (response.headersSent) throw error
      // A route may have acted on it already.
      if (attempt < MOST_ATTEMPTS && !body) continue
      answer = [{ message: `${url.pathname} could not be served: ${messageOf(error)}` }]
    }
    return answer && send(response, finish(answer, snapshot, exchange, services))
  }
}

/** Gives nothing if it has sent a static file. */
async function answerFrom(
  { bundle, worker }: WorkingSnapshot,
  { request, response, url, body, wantsPage }: Exchange,
  { site, blobs, log }: Services,
): Promise<Reply | Problem[] | undefined> {
  const [edition] = bundle.editions
  const path = requestPath(url)
  const destination = destinationOf(readerInMemory(edition.manifest, bundle.blobs), url)

  const { project } = bundle
  const place = placeForPlugins(edition.manifest, url.hostname, path)
  const hasRoute = place !== undefined && project.registry.routes.at(place.path).length > 0
  const isHooked = hasResponseHooks(project)
  const needsWorker = hasRoute || body !== undefined

  // As in production, a static file does not reach the Worker.
  const output = destination.kind === 'own' ? edition.outputs.get(destination.match.file) : undefined
  const type = output && contentTypeOf(output.path, edition.manifest)
  const isStatic = output !== undefined && 'static' in output
  const meetsHooks = isHooked && isStatic && (output.static.viaWorker || ownSettings(project.config).store === 'kv')
  if (isStatic && !needsWorker && !meetsHooks && !(wantsPage && isHtml(type))) {
    const changes = headersFor(edition.manifest, { host: url.hostname, path: escapePath(path) })
    if (await sendFile(request, response, output.static.source, { type, changes })) return undefined
    throw new Error(`${output.file} cannot be read.`)
  }

  const folder = isMissing(destination) && !needsWorker ? folderAt(path, edition) : undefined
  if (folder?.path === path) return reply(200, HTML, listingPage(folder))
  if (folder) return reply(302, 'text/plain', '', { location: escapePath(folder.path) + url.search })

  // A browser's copy would hold the version of an earlier snapshot.
  const headers = wantsPage ? { ...request.headers, ...UNCONDITIONAL } : request.headers
  // Only a plugin could tell HEAD from GET, whose body gives the length.
  const method = needsWorker || isHooked ? request.method : 'GET'
  const question = { method, path: url.pathname + url.search, headers, body }
  const answer = await blobs.lend(bundle, (manifest) => askWorker(worker, manifest, question))
  if ('message' in answer) {
    // The failure may be that of a file which has changed since.
    if (!body && (await site.current()).bundle !== bundle) throw new Error(answer.message)
    const problem = output && 'listing' in output ? await withPluginLine(answer, bundle, output.listing) : answer
    log.error(problem)
    return [problem]
  }
  // Plain text could not reload itself when the page comes to be.
  const isBareNotFound = answer.status === 404 && !hasRoute && !isHtml(answer.headers['content-type'])
  return isBareNotFound && wantsPage ? reply(404, HTML, notFoundPage(path, edition.manifest.baseurl)) : answer
}

function finish(
  answer: Reply | Problem[],
  snapshot: Snapshot,
  { url, wantsPage }: Exchange,
  services: Services,
): Reply {
  const failed = Array.isArray(answer)
  const page = failed ? reply(500, HTML, errorPage([...answer, ...snapshot.problems], snapshot.sources)) : answer
  if (!isHtml(page.headers['content-type'])) return page
  if (!wantsPage) return { ...page, headers: { ...page.headers, vary: alsoByAccept(page.headers.vary) } }
  const { etag: _, ...headers } = page.headers
  const body = injectInto(page.body, {
    head: services.livereload ? reloadTag(url, snapshot.version) : '',
    foot: failed ? '' : problemPanel(snapshot.problems, snapshot.sources),
  })
  return { status: page.status, headers: { ...headers, 'cache-control': 'no-store' }, body }
}

function alsoByAccept(vary: unknown): string {
  const names = vary === undefined ? [] : String(vary).split(/\s*,\s*/)
  return [...names.filter((name) => name.toLowerCase() !== 'accept'), 'Accept'].join(', ')
}

function send(response: ServerResponse, { status, headers: given, body }: Reply): void {
  const lasts = /max-age=[1-9]/.test(String(given['cache-control']))
  const headers = lasts ? { ...given, ...lifetimeInDev(response.req) } : given
  const hasNoLength = status === 204 || status === 304 || (response.req.method === 'HEAD' && body.length === 0)
  response.writeHead(status, hasNoLength ? headers : { ...headers, 'content-length': body.length }).end(body)
}
