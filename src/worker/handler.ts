/** What the runtime gives a request besides its bindings. */
export interface Lifetime {
  waitUntil(work: Promise<unknown>): void
}

/** What a Worker's main module exports. */
export interface Handler {
  fetch(request: Request, bindings: object, context?: Lifetime): Response | Promise<Response>
}
