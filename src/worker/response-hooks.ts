import type { ResponseContext } from '../api/types.ts'
import type { Hook } from '../chain/hooks.ts'

const OF_THE_BODY = ['ETag', 'Last-Modified', 'Content-Length', 'Accept-Ranges']

const copyOf = (response: Response): Response => new Response(response.body, response)
const headersOf = ({ headers }: Response): string => JSON.stringify([...headers])

/** The hooks get a copy that is this reader's alone. The edge cache has stored its own by now. */
export async function runResponseHooks(hooks: Hook[], original: Response, context: ResponseContext): Promise<Response> {
  let response = copyOf(original)
  if (hooks.length === 0) return response
  const [{ body }, headersBefore] = [response, headersOf(response)]
  for (const hook of hooks) {
    const result = await hook.run(response, context)
    if (result instanceof Response && result !== response) response = copyOf(result)
  }

  const { headers } = response
  const isUntouched = (name: string): boolean => headers.get(name) === original.headers.get(name)
  const hasOtherBody = response.body !== body
  for (const name of hasOtherBody ? OF_THE_BODY.filter(isUntouched) : []) headers.delete(name)
  const cacheControl = headers.get('Cache-Control')
  // What a hook added may be meant for this reader, so no cache on the way may give it to another.
  if (cacheControl === null) headers.set('Cache-Control', 'no-store')
  else if ((hasOtherBody || headersOf(response) !== headersBefore) && isUntouched('Cache-Control')) {
    headers.set('Cache-Control', asPrivate(cacheControl))
  }
  return response
}

/** The same `Cache-Control`, for a browser's cache alone. */
export function asPrivate(cacheControl: string): string {
  if (/\b(?:private|no-store)\b/i.test(cacheControl)) return cacheControl
  const others = cacheControl.split(/\s*,\s*/).filter((directive) => !/^(?:public$|s-maxage=)/i.test(directive))
  return ['private', ...others].join(', ')
}
