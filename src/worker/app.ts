import { Hono } from 'hono'
import { editionAt } from '../bundle/reader.ts'
import { MissingBlobError, type Store } from '../bundle/store.ts'
import { messageOf, toProblem } from '../errors.ts'
import type { CacheSizes } from '../limits.ts'
import { consoleLog } from '../log.ts'
import type { PluginModule } from '../plugin/registry.ts'
import type { Handler, Lifetime } from './handler.ts'
import { Isolate } from './isolate.ts'
import type { Origin } from './origin.ts'
import { type Exchange, onlyReads, PluginRequest } from './plugin-requests.ts'
import { type Deployed, rehearse } from './rehearsal.ts'
import { plainResponse } from './responses.ts'
import { serve } from './serve.ts'

export interface AppOptions<Bindings> {
  /** A hash of the Worker's code, plugins included. */
  engine: string
  plugins: PluginModule[]
  cacheSizes?: CacheSizes
  /** Leaves out the plugins' routes and response hooks. */
  pagesOnly?: boolean
  deployed?: Deployed
  store(bindings: Bindings, request: Request, lifetime?: Lifetime): Store
  /** By default a failure is logged, and the reader learns nothing of it. */
  onFailure?(error: unknown, request: Request): Response | Promise<Response>
}

export function createApp<Bindings extends object>(options: AppOptions<Bindings>): Handler {
  const isolate = new Isolate(options.engine, options.plugins, options.cacheSizes)
  const asksPlugins = !options.pagesOnly && options.plugins.some(({ atRequestTime }) => atRequestTime)
  const { onFailure = logFailure } = options

  const handle = async (exchange: Exchange, store: Store): Promise<Response> => {
    const { request, lifetime } = exchange
    const releases = await store.releases()
    for (const [index, release] of releases.entries()) {
      const hasEarlierRelease = index < releases.length - 1
      const origin = { isolate, store, manifest: editionAt(release, Date.now()), hasEarlierRelease, lifetime }
      let plugins: PluginRequest | undefined
      let response: Response
      try {
        if (asksPlugins) plugins = await PluginRequest.open(exchange, origin)
        response =
          (await plugins?.answer()) ??
          (onlyReads(request) ? await serve(request, origin) : notAllowed(plugins?.methods))
      } catch (error) {
        // A store may know a release before it has all its blobs. The one before it is whole.
        if (hasEarlierRelease && MissingBlobError.isBehind(error) && !plugins?.isSpent) {
          warnOfEarlierRelease(error, request)
          continue
        }
        response = await onFailure(error, request)
      }
      return plugins ? plugins.finish(response) : response
    }
    throw new Error('The store holds no bundle. Run "edgewick deploy".')
  }

  const app = new Hono<{ Bindings: { env: Bindings; lifetime?: Lifetime; rehearsal?: Origin } }>()
  // Hono answers HEAD with the headers of GET.
  app.on(asksPlugins ? 'ALL' : 'GET', '*', ({ req: { raw: request }, env: { env, lifetime, rehearsal } }) =>
    rehearsal
      ? serve(request, rehearsal).catch(() => new Response(null, { status: 500 }))
      : handle({ request, env, lifetime }, options.store(env, request, lifetime)),
  )
  app.notFound(() => notAllowed())
  app.onError((error, { req }) => onFailure(error, req.raw))

  if (options.deployed) {
    // It waits for nothing but promises, so it is over before the first request.
    void rehearse(options.deployed, isolate, (request, rehearsal) =>
      app.fetch(request, { env: {} as Bindings, rehearsal }),
    )
  }
  return { fetch: (request, env, lifetime) => app.fetch(request, { env: env as Bindings, lifetime }) }
}

function notAllowed(routeMethods: string[] = []): Response {
  return plainResponse(405, 'Method not allowed', { Allow: [...new Set(['GET', 'HEAD', ...routeMethods])].join(', ') })
}

function warnOfEarlierRelease(error: unknown, { url }: Request): void {
  consoleLog.warn({
    message: `${messageOf(error)} ${new URL(url).pathname} is served from an earlier release.`,
    remedy: 'This is usual in the minute after a deploy. If it lasts, deploy again.',
  })
}

function logFailure(error: unknown, request: Request): Response {
  const problem = toProblem(error)
  consoleLog.error({ ...problem, trail: [...(problem.trail ?? []), { file: new URL(request.url).pathname }] })
  return plainResponse(500, 'This page could not be rendered.')
}
