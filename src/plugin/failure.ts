import { describePlace, messageOf, type Place, SiteError } from '../errors.ts'
import type { PluginModule, Task } from './module.ts'

export class PluginError extends SiteError {}

/** A piece of a plugin's code. */
export interface Culprit extends Task {
  module: Omit<PluginModule, 'setup'>
  /** No page is at hand, so the error is placed in the plugin's file. */
  isSiteWide?: boolean
  errorType?: typeof PluginError
}

/** Names the plugin in an error. One that has its place already comes from a template that the plugin rendered. */
export function blame(error: unknown, { module, what, isSiteWide, errorType = PluginError }: Culprit): SiteError {
  if (error instanceof PluginError || (error instanceof SiteError && error.file !== undefined)) return error
  const thrownAt = error instanceof Error ? module.placeOf?.(error) : undefined
  if (error instanceof Error) module.mapStack?.(error)
  const origin: Place = thrownAt ?? { file: module.file, line: module.lines?.[what] }
  const where = isSiteWide || origin.file === undefined ? '' : ` (${describePlace(origin)})`
  return new errorType(`The plugin ${module.name}${where} failed in ${what}: ${messageOf(error)}`, {
    ...(error instanceof SiteError && { line: error.line, remedy: error.remedy }),
    ...(isSiteWide && origin),
    cause: error,
  })
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof value === 'object' && value !== null && 'then' in value && typeof value.then === 'function'
}

/** The same function, called through the module's supervisor if it has one. */
export function supervised<This, Args extends unknown[], Result>(
  run: (this: This, ...args: Args) => Result,
  culprit: Culprit,
): (this: This, ...args: Args) => Result {
  const { supervise } = culprit.module
  if (!supervise) return run
  return function (...args) {
    return supervise(() => run.apply(this, args), culprit)
  }
}

/** The same function, with its failures blamed. It stays synchronous, or else gives a real promise. */
export function guarded<This, Args extends unknown[], Result>(
  run: (this: This, ...args: Args) => Result,
  culprit: Culprit,
): (this: This, ...args: Args) => Result {
  const call = supervised(run, culprit)
  const fail = (error: unknown): never => {
    throw blame(error, culprit)
  }
  return function (...args) {
    try {
      const result = call.apply(this, args)
      return isThenable(result) ? (Promise.resolve(result).catch(fail) as Result) : result
    } catch (error) {
      return fail(error)
    }
  }
}

/** A function that is returned to a template is one that was not called, or the stand-in for something of Node's. */
export function assertNoFunction<T>(result: T): T {
  if (typeof result !== 'function') return result
  // A stand-in gives its own error here.
  throw new SiteError(`It gave the function ${String(result).slice(0, 40)}.`, { remedy: 'Return a value.' })
}
