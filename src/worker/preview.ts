import { Hono, type MiddlewareHandler } from 'hono'
import { basicAuth } from 'hono/basic-auth'
import { HTTPException } from 'hono/http-exception'
import { timingSafeEqual } from 'hono/utils/buffer'
import type { Handler, Lifetime } from './handler.ts'
import { asPrivate } from './response-hooks.ts'
import { plainResponse } from './responses.ts'

/** The name of the secret, and of the variable that `edgewick preview` takes it from. */
export const PASSWORD_SECRET = 'EDGEWICK_PREVIEW_PASSWORD'

/**
 * A preview's address is not known until it is uploaded, and it has several. So it is bundled with this `url`, which no
 * escaping changes past the scheme, and each response gets the host that was asked.
 */
const STAND_IN_HOST = 'this-preview.edgewick.invalid'
export const STAND_IN_URL = `https://${STAND_IN_HOST}`

type Environment = { Bindings: { env: { [PASSWORD_SECRET]?: string }; lifetime?: Lifetime } }

export function asPreview(site: Handler): Handler {
  const app = new Hono<Environment>()
  app.use(async (context, next) => {
    await next()
    context.res.headers.set('X-Robots-Tag', 'noindex')
  })
  app.use(behindPassword)
  app.all('*', async ({ req, env: { env, lifetime } }) => {
    const url = new URL(req.url)
    if (!/^[\w.:[\]-]+$/.test(url.host)) return plainResponse(400, 'Bad host')
    const request = new Request(req.raw)
    // The preview's password is nothing that the site's routes would get in production.
    if (env[PASSWORD_SECRET]) request.headers.delete('Authorization')
    return withOwnHost(await site.fetch(request, env, lifetime), url)
  })
  app.onError((error) => {
    if (!(error instanceof HTTPException && error.status === 401)) throw error
    const challenge = { 'WWW-Authenticate': 'Basic realm="Preview", charset="UTF-8"' }
    return plainResponse(401, 'This preview needs its password. Any user name will do.', challenge)
  })
  return { fetch: (request, env, lifetime) => app.fetch(request, { env, lifetime }) }
}

const behindPassword: MiddlewareHandler<Environment> = async (context, next) => {
  const password = context.env.env[PASSWORD_SECRET]
  if (!password) return next()
  await basicAuth({ verifyUser: (_, given) => timingSafeEqual(given.normalize(), password.normalize()) })(context, next)
  const { headers } = context.res
  headers.delete('Access-Control-Allow-Origin')
  headers.set('Cache-Control', asPrivate(headers.get('Cache-Control') ?? 'no-store'))
}

/** A static file is sent as it is, and so is a route's binary or endless body. */
function mayHoldStandIn({ headers }: Response): boolean {
  const [cacheStatus, type] = [headers.get('Cache-Status') ?? '', headers.get('Content-Type') ?? '']
  if (cacheStatus.endsWith('fwd=bypass') || headers.has('Content-Encoding')) return false
  if (type === '') return !cacheStatus.endsWith('detail=route')
  const isPage = /(?:hit|fwd=miss)$/.test(cacheStatus)
  return isPage || /^text\/(?!event-stream)|json|xml|javascript/i.test(type)
}

function withOwnHost(response: Response, { origin, host }: URL): Response {
  const rewrite = (text: string): string => text.replaceAll(STAND_IN_URL, origin).replaceAll(STAND_IN_HOST, host)
  const headers = new Headers(Array.from(response.headers, ([name, value]): [string, string] => [name, rewrite(value)]))
  let { body } = response
  if (body && mayHoldStandIn(response)) {
    body = body
      .pipeThrough(new TextDecoderStream('utf-8', { ignoreBOM: true }))
      .pipeThrough(rewriting(rewrite))
      .pipeThrough(new TextEncoderStream())
    headers.delete('Content-Length')
  }
  const { status, statusText } = response
  // The answer to a WebSocket's opening cannot be made anew.
  return status === 101 ? response : new Response(body, { status, statusText, headers })
}

/** Holds back the end of each chunk, which may be the start of the stand-in. */
function rewriting(rewrite: (text: string) => string): TransformStream<string, string> {
  let held = ''
  return new TransformStream({
    transform(chunk, controller) {
      const text = rewrite(held + chunk)
      held = text.slice(-STAND_IN_URL.length)
      controller.enqueue(text.slice(0, -STAND_IN_URL.length))
    },
    flush: (controller) => controller.enqueue(held),
  })
}
