import { type Context, Hono } from 'hono'
import { editionAt } from '../bundle/reader.ts'
import { MissingBlobError, type Store } from '../bundle/store.ts'
import { messageOf, toProblem } from '../errors.ts'
import type { CacheSizes } from '../limits.ts'
import { consoleLog } from '../log.ts'
import type { PluginModule } from '../plugin/registry.ts'
import { Isolate } from './isolate.ts'
import { plainResponse } from './responses.ts'
import { serve } from './serve.ts'
import { warmUp } from './warm-up.ts'

/** What a Worker's main module exports. */
export interface Handler {
  fetch(request: Request, bindings: object): Response | Promise<Response>
}

export interface AppOptions<Bindings> {
  /** A hash of the Worker's code, plugins included. */
  engine: string
  plugins: PluginModule[]
  cacheSizes?: CacheSizes
  store(bindings: Bindings, request: Request): Store
  /** By default a failure is logged, and the reader learns nothing of it. */
  onFailure?(error: unknown, request: Request): Response | Promise<Response>
}

export function createApp<Bindings extends object>(options: AppOptions<Bindings>): Hono<{ Bindings: Bindings }> {
  warmUp()
  const isolate = new Isolate(options.engine, options.plugins, options.cacheSizes)
  const app = new Hono<{ Bindings: Bindings }>()

  const handle = async ({ req, env }: Context<{ Bindings: Bindings }>): Promise<Response> => {
    const store = options.store(env, req.raw)
    const releases = await store.releases()
    for (const [index, release] of releases.entries()) {
      const hasEarlierRelease = index < releases.length - 1
      try {
        return await serve(req.raw, { isolate, store, manifest: editionAt(release, Date.now()), hasEarlierRelease })
      } catch (error) {
        // A store may know a release before it has all its blobs. The one before it is whole.
        if (!hasEarlierRelease || !MissingBlobError.isBehind(error)) throw error
        consoleLog.warn({
          message: `${messageOf(error)} ${req.path} is served from an earlier release.`,
          remedy: 'This is usual in the minute after a deploy. If it lasts, deploy again.',
        })
      }
    }
    throw new Error('The store holds no bundle. Run "edgewick deploy".')
  }

  // Hono answers HEAD with the headers of GET.
  app.get('*', handle)
  app.notFound(() => plainResponse(405, 'Method not allowed', { Allow: 'GET, HEAD' }))
  app.onError((error, { req }) => (options.onFailure ?? logFailure)(error, req.raw))
  return app
}

function logFailure(error: unknown, request: Request): Response {
  const problem = toProblem(error)
  consoleLog.error({ ...problem, trail: [...(problem.trail ?? []), { file: new URL(request.url).pathname }] })
  return plainResponse(500, 'This page could not be rendered.')
}
