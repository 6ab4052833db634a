import type { MaybePromise } from './common.ts'
import type { RenderContext } from './render.ts'

/** The Worker's variables, secrets and bindings. Declare a site's own here, to give them types. */
export interface Bindings {
  readonly [name: string]: unknown
}

/** What a plugin has while a request is answered. */
export interface RequestContext extends Omit<RenderContext, 'page'> {
  readonly env: Bindings
  /** Keeps the Worker running for this after the response is sent. A failure is logged. */
  waitUntil(work: Promise<unknown>): void
}

export interface ResponseContext extends RequestContext {
  readonly request: Request
}

type ParamIn<Segment> = Segment extends `:${infer Name}?`
  ? { [Key in Name extends `${infer Bare}{${string}` ? Bare : Name]?: string }
  : Segment extends `:${infer Name}`
    ? { [Key in Name extends `${infer Bare}{${string}` ? Bare : Name]: string }
    : unknown
type ParamsIn<Path> = Path extends `${infer First}/${infer Rest}` ? ParamIn<First> & ParamsIn<Rest> : ParamIn<Path>

export interface RouteContext<Path extends string = string> extends RequestContext {
  /** The value of each `:name` in the route's path. */
  readonly params: string extends Path ? Record<string, string | undefined> : ParamsIn<Path>
}

/** With no response, the request goes on to the next route, and then to the site's pages. */
export type RouteHandler<Path extends string = string> = (
  request: Request,
  context: RouteContext<Path>,
  // biome-ignore lint/suspicious/noConfusingVoidType: a handler need not have a return statement
) => MaybePromise<Response | undefined | void>

export type Method = 'GET' | 'HEAD' | 'POST' | 'PUT' | 'PATCH' | 'DELETE' | 'OPTIONS' | 'ALL'

export interface RouteOptions {
  /**
   * Keeps each answer at the edge until the next deploy, or for at most so many seconds. All readers share it, so the
   * handler's request has only its URL.
   */
  cache?: boolean | number
}
