import { relative } from 'node:path'
import { describePlace, type Place, type Problem, SiteError } from '../../../src/errors.ts'
import { PluginError } from '../../../src/plugin/failure.ts'
import { isInside } from '../../source/input/source-files.ts'
import { RubyEnded, type Runtime } from './process.ts'

/** From lib/edgewick/failure.rb. Its file is absolute. */
export interface Failure extends Place {
  message: string
  /** Completes "It needs ...", if the plugin is not at fault. */
  needs?: string | null
  /** The index of the error in a template that the plugin had rendered. */
  host_error?: number | null
  /** The file or the gem that was being loaded. */
  plugin?: string
}

/** An exception in Ruby. */
export class RubyError extends Error {
  readonly failure: Failure

  /** `thrown` are the errors that Ruby was told of during the call. */
  constructor(failure: unknown, thrown: unknown[]) {
    const { message, host_error } = failure as Failure
    super(message, { cause: thrown[host_error ?? -1] })
    this.failure = failure as Failure
  }
}

/** There is none to run. Its message completes "It needs ...". */
export class NoRuby extends SiteError {}

/** One of a plugin's callbacks. */
export interface Callback {
  /** Such as `the tag "price"`. */
  what: string
  /** Where it is registered. */
  place: Place
  /** No page is at hand, so the error is placed in the plugin's file. */
  isSiteWide?: boolean
}

const PORT = 'port it to TypeScript: see docs/porting.md.'

/** Puts Ruby's failures into words. */
export class Failures {
  readonly leaveOut: (name: string, problem: Problem) => void
  readonly #source: string
  readonly #remedy: string

  constructor(source: string, runtime: Runtime, leaveOut: Failures['leaveOut']) {
    this.leaveOut = leaveOut
    this.#source = source
    this.#remedy =
      runtime === 'wasm'
        ? `To run it on an installed Ruby with its gems, set "edgewick.ruby: system" in _config.yml. Or ${PORT}`
        : `Install what it needs for the Ruby that "edgewick.ruby: system" uses, or ${PORT}`
  }

  /** A gem's file keeps its whole path. */
  placeOf({ file, line }: Place): Place {
    const path = file?.replace(/^\/host(?=\/)/, '')
    return { file: path && isInside(this.#source, path) ? relative(this.#source, path) : path, line }
  }

  cannotRun(failure: Failure, remedy = this.#remedy): void {
    const { plugin, needs, message } = failure
    const gem = plugin?.endsWith('.rb') ? undefined : plugin
    const place = this.placeOf(failure.file ? failure : { file: gem ? undefined : plugin })
    const subject = gem ? `The plugin ${gem}` : 'This Ruby plugin'
    const problem = needs
      ? { message: `${subject} cannot run, and is left out. It needs ${needs}.`, remedy }
      : { message: `${subject} failed to load, and is left out: ${message}`, remedy: `Mend it, or ${PORT}` }
    this.leaveOut(gem ?? this.placeOf({ file: plugin ?? failure.file }).file ?? 'Ruby', { ...place, ...problem })
  }

  explain(error: unknown, { what, place, isSiteWide }: Callback): unknown {
    if (!(error instanceof RubyError || error instanceof RubyEnded)) return error
    // An error that has its place already comes from a template, or from another plugin in one.
    if (error.cause instanceof PluginError || (error.cause instanceof SiteError && error.cause.file)) return error.cause

    const failure = error instanceof RubyError ? error.failure : undefined
    const origin = this.placeOf(failure?.file ? failure : place)
    const subject = isSiteWide || !origin.file ? 'The Ruby plugin' : `The Ruby plugin (${describePlace(origin)})`
    const reason = failure?.needs ? `It needs ${failure.needs}.` : error.message
    return new PluginError(failure ? `${subject} failed in ${what}: ${reason}` : `${subject} ${reason} in ${what}.`, {
      ...(isSiteWide && origin),
      remedy: this.#remedyFor(error),
      cause: error,
    })
  }

  #remedyFor(error: RubyError | RubyEnded): string | undefined {
    if (error instanceof RubyError) return error.failure.needs ? this.#remedy : (error.cause as Problem)?.remedy
    return 'Look for a loop that never ends, or a crash. If it only needs more time, set EDGEWICK_RUBY_TIMEOUT to a number of seconds.'
  }
}
