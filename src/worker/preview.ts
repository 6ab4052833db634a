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

export function asPreview(site: Handler): Handler {
  const answer = async (request: Request, bindings: { [PASSWORD_SECRET]?: string }): Promise<Response> => {
    const password = bindings[PASSWORD_SECRET]
    if (password && !(await knowsPassword(request, password))) {
      const challenge = { 'WWW-Authenticate': 'Basic realm="Preview", charset="UTF-8"' }
      return plainResponse(401, 'This preview needs its password. Any user name will do.', challenge)
    }
    const url = new URL(request.url)
    if (!/^[\w.:[\]-]+$/.test(url.host)) return plainResponse(400, 'Bad host')
    const response = withOwnHost(await site.fetch(request, bindings), url)
    const caching = response.headers.get('Cache-Control') ?? 'no-store'
    if (password) response.headers.set('Cache-Control', caching.replace('public', 'private'))
    return response
  }
  return {
    async fetch(request, bindings) {
      const response = await answer(request, bindings)
      response.headers.set('X-Robots-Tag', 'noindex')
      return response
    },
  }
}

/** RFC 7617. Digests are compared, so the time taken tells nothing about the password. */
async function knowsPassword(request: Request, password: string): Promise<boolean> {
  const encoded = /^Basic +([a-z\d+/]+)={0,2}$/i.exec(request.headers.get('Authorization') ?? '')?.[1]
  if (encoded === undefined || encoded.length % 4 === 1) return false
  const credentials = new TextDecoder().decode(Uint8Array.from(atob(encoded), (byte) => byte.charCodeAt(0)))
  const digestOf = async (text: string): Promise<string> =>
    new Uint8Array(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text.normalize()))).join()
  return (await digestOf(credentials.slice(credentials.indexOf(':') + 1))) === (await digestOf(password))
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
