import type { Bindings, RequestContext } from '../api/types.ts'
import { Blobs } from '../bundle/blobs.ts'
import { BundleReader } from '../bundle/reader.ts'
import { toProblem } from '../errors.ts'
import { consoleLog } from '../log.ts'
import { type RouteMatch, takes } from '../plugin/routes.ts'
import type { OpenSite } from '../render/open-site.ts'
import { viewOfRequest } from '../render/request-view.ts'
import { toText } from '../values/text.ts'
import type { Lifetime } from './handler.ts'
import { cacheOf, type Origin } from './origin.ts'
import { runResponseHooks } from './response-hooks.ts'
import { answerByRoute } from './route-responses.ts'
import { placeForPlugins, requestPath } from './routing.ts'
import { CDN_CACHE_CONTROL } from './workers-cache.ts'

export interface Exchange {
  request: Request
  env: object
  lifetime?: Lifetime
}

export const onlyReads = ({ method }: { method?: string }): boolean => method === 'GET' || method === 'HEAD'

/** The part that plugins have in one request: their routes before the site's pages, and their hooks after them. */
export class PluginRequest {
  /** A route has begun to act on a request that may change something, so that must not be tried again. */
  isSpent = false
  readonly #exchange: Exchange
  readonly #origin: Origin
  readonly #site: OpenSite
  readonly #reader: BundleReader
  readonly #url: URL
  readonly #place: ReturnType<typeof placeForPlugins>
  readonly #matches: RouteMatch[]
  #context?: Promise<RequestContext>

  static async open(exchange: Exchange, origin: Origin): Promise<PluginRequest> {
    const { isolate, store, manifest } = origin
    const reader = await BundleReader.open(new Blobs(store, isolate.blobCache), manifest)
    return new PluginRequest(exchange, origin, await isolate.site(manifest, reader.manifest), reader)
  }

  private constructor(exchange: Exchange, origin: Origin, site: OpenSite, reader: BundleReader) {
    this.#exchange = exchange
    this.#origin = origin
    this.#site = site
    this.#reader = reader
    this.#url = new URL(exchange.request.url)
    this.#place = placeForPlugins(reader.manifest, this.#url.hostname, requestPath(this.#url))
    this.#matches = this.#place ? site.registry.routes.at(this.#place.path) : []
  }

  /** The methods that routes take at this path. */
  get methods(): string[] {
    return this.#matches.flatMap(({ route }) => route.methods).filter((method) => method !== 'ALL')
  }

  /** The response of the first route that gives one. */
  async answer(): Promise<Response | undefined> {
    const { request } = this.#exchange
    const cache = cacheOf(this.#origin, this.#url)
    for (const match of this.#matches.filter(({ route }) => takes(route, request.method))) {
      this.isSpent = !onlyReads(request)
      const context = await this.#openContext()
      const response = await answerByRoute(match, request, { context, cache, blobs: this.#reader.blobs })
      if (response) return response
    }
    return undefined
  }

  /** The last step of every response, an error's included. */
  async finish(response: Response): Promise<Response> {
    const hooks = this.#site.registry.hooks.of('response', ['requests'])
    if (hooks.length === 0 && this.#matches.length === 0) return response
    const { request } = this.#exchange
    const finished = await runResponseHooks(hooks, response, { ...(await this.#openContext()), request })
    // A cache in front of the Worker would answer the next reader without asking the plugins.
    finished.headers.set(CDN_CACHE_CONTROL, 'no-store')
    return finished
  }

  #openContext(): Promise<RequestContext> {
    this.#context ??= this.#makeContext()
    return this.#context
  }

  async #makeContext(): Promise<RequestContext> {
    const { env, lifetime } = this.#exchange
    const { path = '/', domain } = this.#place ?? {}
    const scheme = toText(this.#site.config.url).startsWith('http:') ? 'http' : 'https'
    const view = await viewOfRequest(this.#site, this.#reader, path, domain && `${scheme}://${domain}`)
    const { site, renderLiquid, renderMarkdown } = view.pluginContext
    const waitUntil = (work: Promise<unknown>): void => {
      const trail = [{ file: this.#url.pathname }]
      const watched = Promise.resolve(work).catch((error) => consoleLog.error({ ...toProblem(error), trail }))
      lifetime?.waitUntil(watched)
    }
    return { site, renderLiquid, renderMarkdown, env: env as Bindings, waitUntil }
  }
}
