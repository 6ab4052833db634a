import { TrieRouter } from 'hono/router/trie-router'
import type { Method, RouteHandler, RouteOptions } from '../api/types.ts'
import { messageOf, SiteError } from '../errors.ts'

const METHODS: Method[] = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS', 'ALL']

export interface PluginRoute extends RouteOptions {
  methods: Method[]
  path: string
  run: RouteHandler
}

export interface RouteMatch {
  route: PluginRoute
  params: Record<string, string>
}

export function assertValidRoute({ methods, path, cache = false }: Omit<PluginRoute, 'run'>): void {
  const refuse = (message: string, remedy: string): never => {
    throw new SiteError(message, { remedy })
  }
  if (methods.length === 0 || !methods.every((method) => METHODS.includes(method))) {
    refuse(`"${methods}" is no method for a route.`, `Use one of: ${METHODS.join(', ')}.`)
  }
  if (typeof path !== 'string' || !/^[/*]/.test(path)) refuse(`"${path}" is no path for a route.`, 'Start it with "/".')
  try {
    new TrieRouter().add('ALL', path, undefined)
  } catch (error) {
    refuse(`The route's path "${path}" cannot be read: ${messageOf(error)}`, 'Write it as in Hono: /posts/:id{[0-9]+}')
  }
  if (cache === false) return
  if (cache !== true && !(Number.isInteger(cache) && cache > 0)) {
    refuse(`A route cannot have "cache: ${cache}".`, 'Give true, or a number of seconds.')
  }
  if (methods.some((method) => method !== 'GET')) refuse('Only a route for GET can be cached.', 'Remove "cache".')
}

/** The same handler, which fails if it gives anything but a response or nothing. */
export function givingResponse(run: RouteHandler): RouteHandler {
  if (typeof run !== 'function') return run
  return async (request, context) => {
    const result: unknown = await run(request, context)
    if (result === undefined || result instanceof Response) return result
    throw new SiteError(`It gave ${result === null ? null : typeof result}, not a Response.`, {
      remedy: 'Return "new Response(text)" or "Response.json(value)", or nothing to pass the request on.',
    })
  }
}

/** As in Hono, a route for GET also answers HEAD. */
export function takes({ methods }: PluginRoute, method: string): boolean {
  return methods.some((own) => own === 'ALL' || own === method || (own === 'GET' && method === 'HEAD'))
}

/** The routes of all plugins. */
export class Routes {
  readonly #router = new TrieRouter<PluginRoute>()
  #isEmpty = true

  get isEmpty(): boolean {
    return this.#isEmpty
  }

  add(route: PluginRoute): void {
    this.#router.add('ALL', route.path.normalize(), route)
    this.#isEmpty = false
  }

  /** Those for any method, in the order of loading. `path` is decoded, and has no baseurl. */
  at(path: string): RouteMatch[] {
    if (this.#isEmpty) return []
    const [matches] = this.#router.match('ALL', path) as [[PluginRoute, Record<string, string>][]]
    return matches.map(([route, params]) => ({ route, params: { ...params } }))
  }
}
