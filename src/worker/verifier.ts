import type { Problem } from '../errors.ts'
import type { Settings } from './entries/assets.ts'
import type { Handler } from './handler.ts'

/** What content-bundler/commands/verify asks for. */
export interface Trial {
  url: string
  /** The Worker's clock, which picks the edition. */
  now: number
}

export interface Failure extends Problem {
  stack?: string
}

/** The error's class is in the other script, so only its fields can be asked for. */
function failureOf(error: unknown): Failure {
  const { message = String(error), file, line, remedy, trail, stack, cause } = Object(error) as Failure
  return { message, file, line, remedy, trail, stack: cause instanceof Error ? cause.stack : stack }
}

/**
 * Stands in front of the script that is deployed, for `check` and `--verify`. It asks that Worker for one page, as a
 * reader would, and answers with the failure or with null.
 */
export function verifier(start: (settings: Settings) => Handler, settings: Settings): Handler {
  const failures = new Map<string, Failure>()
  const worker = start({
    ...settings,
    // Routes and response hooks need the real bindings, and may act on the world.
    pagesOnly: true,
    onFailure(error, { url }) {
      failures.set(url, failureOf(error))
      return new Response(null, { status: 500 })
    },
  })
  return {
    async fetch(order, bindings, context) {
      const { url, now } = (await order.json()) as Trial
      Date.now = () => now
      const request = new Request(url)
      failures.delete(request.url)
      try {
        // A page may also fail while it is sent.
        await (await worker.fetch(request, bindings, context)).arrayBuffer()
      } catch (error) {
        failures.set(request.url, failureOf(error))
      }
      return Response.json(failures.get(request.url) ?? null)
    },
  }
}
