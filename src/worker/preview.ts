import { Hono, type MiddlewareHandler } from 'hono'
import { basicAuth } from 'hono/basic-auth'
import { HTTPException } from 'hono/http-exception'
import { timingSafeEqual } from 'hono/utils/buffer'
import type { Handler } from './app.ts'
import { plainResponse } from './responses.ts'

/** The name of the secret, and of the variable that `edgewick preview` takes it from. */
export const PASSWORD_SECRET = 'EDGEWICK_PREVIEW_PASSWORD'

/**
 * A preview's address is not known until it is uploaded, and it has several. So it is bundled with this `url`, which no
 * escaping changes past the scheme, and each response gets the host that was asked.
 */
const STAND_IN_HOST = 'this-preview.edgewick.invalid'
export const STAND_IN_URL = `https://${STAND_IN_HOST}`

type Environment = { Bindings: { [PASSWORD_SECRET]?: string } }

export function asPreview(site: Handler): Handler {
  const app = new Hono<Environment>()
  app.use(async (context, next) => {
    await next()
    context.res.headers.set('X-Robots-Tag', 'noindex')
  })
  app.use(behindPassword)
  app.all('*', async ({ req, env }) => {
    const url = new URL(req.url)
    if (!/^[\w.:[\]-]+$/.test(url.host)) return plainResponse(400, 'Bad host')
    return withOwnHost(await site.fetch(req.raw, env), url)
  })
  return app.onError((error) => {
    if (!(error instanceof HTTPException && error.status === 401)) throw error
    const challenge = { 'WWW-Authenticate': 'Basic realm="Preview", charset="UTF-8"' }
    return plainResponse(401, 'This preview needs its password. Any user name will do.', challenge)
  })
}

const behindPassword: MiddlewareHandler<Environment> = async (context, next) => {
  const password = context.env[PASSWORD_SECRET]
  if (!password) return next()
  await basicAuth({ verifyUser: (_, given) => timingSafeEqual(given.normalize(), password.normalize()) })(context, next)
  const { headers } = context.res
  headers.set('Cache-Control', (headers.get('Cache-Control') ?? 'no-store').replace('public', 'private'))
}

function withOwnHost(response: Response, { origin, host }: URL): Response {
  const isStaticFile = response.headers.get('Cache-Status')?.endsWith('fwd=bypass')
  if (isStaticFile) return response
  const rewrite = (text: string): string => text.replaceAll(STAND_IN_URL, origin).replaceAll(STAND_IN_HOST, host)
  const body = response.body
    ?.pipeThrough(new TextDecoderStream('utf-8', { ignoreBOM: true }))
    .pipeThrough(rewriting(rewrite))
    .pipeThrough(new TextEncoderStream())
  const rewritten = new Response(body, response)
  const location = rewritten.headers.get('Location')
  if (location !== null) rewritten.headers.set('Location', rewrite(location))
  rewritten.headers.delete('Content-Length')
  return rewritten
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
