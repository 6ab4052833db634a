import type { Builder } from '../builder.ts'
import { type Place, SiteError } from '../errors.ts'
import { RENDER_LIMITS } from '../limits.ts'
import { Suspension } from '../suspension.ts'
import { equal } from '../values/compare.ts'
import type { Time, Zone } from '../values/time.ts'
import { assertListFits, type Hash, isList, lengthOf } from '../values/types.ts'
import type { Budget } from './budget.ts'
import type { ListIndexes } from './list-indexes.ts'
import type { Template } from './template.ts'

/** Reads a template in a way of its own, as inside a block that has child tags. */
export type Parse = (source: string, place: Place) => Template

/** Finds what a template names. Each method may suspend. */
export interface TemplateFinder {
  include(name: string, parse?: Parse): Template | undefined
  includeRelative(name: string, parse?: Parse): Template | undefined
  urlOfFile(path: string): string | undefined
  urlOfPost(name: string): string | undefined
}

/** What tags and filters need of the site and of the page being rendered. Each method may suspend. */
export interface LiquidHost {
  readonly builder: Builder
  readonly config: Hash
  readonly zone: Zone
  readonly now: Time
  /** The page's file, relative to the source. */
  readonly file: string
  readonly templates: TemplateFinder
  readonly budget: Budget
  readonly indexes: ListIndexes
  /** A path that a template spells out, on the page's own domain. */
  inOwnDomain?(path: string): string
  convertMarkdown(text: string): string | Promise<string>
  smartify(text: string): string
}

/** The state of one template's render, which its includes share. */
export class Context {
  readonly host: LiquidHost
  /** `site`, `page` and the like, and the counters of `increment`. A page's layouts share them. */
  readonly globals: Map<string, unknown>
  readonly assigns = new Map<string, unknown>()
  /** Loop variables and `include`, which hide an assigned variable of the same name while they last. */
  readonly locals = new Map<string, unknown>()
  /** What a tag remembers between its calls, under a key of its own. */
  readonly registers = new Map<unknown, unknown>()
  output = ''
  interrupt?: 'break' | 'continue'
  includeDepth = 0
  /** The results of async calls, for as long as their statement is being repeated. */
  answers?: { question: unknown[]; answer: unknown }[]

  constructor(host: LiquidHost, globals: Map<string, unknown>) {
    this.host = host
    this.globals = globals
  }

  /** `undefined` means that there is no such variable; one that is nil gives `null`. */
  lookUp(name: string): unknown {
    let value = this.locals.get(name)
    if (value === undefined) value = this.assigns.get(name)
    return value === undefined ? this.globals.get(name) : value
  }

  assign(name: string, value: unknown): void {
    if (typeof value === 'string') assertOutputFits(value)
    else if (isList(value)) assertListFits(lengthOf(value))
    this.assigns.set(name, value ?? null)
  }

  /** Sets a local variable, and gives the function that takes it away again. */
  shadow(name: string, value: unknown): () => void {
    const hidden = this.locals.get(name)
    this.locals.set(name, value ?? null)
    return () => void this.locals.set(name, hidden)
  }

  spend(steps: number): void {
    assertOutputFits(this.output)
    this.host.budget.stepsLeft -= steps
    if (this.host.budget.stepsLeft >= 0) return
    throw new SiteError(`The page takes more than ${RENDER_LIMITS.steps} Liquid steps.`, {
      remedy: 'Look for a loop inside a loop, or for a very long range.',
    })
  }

  /**
   * Lets an expression use a call that may be async. A promise suspends the statement; when that is repeated, the same
   * `question` gets the promise's result without a second call.
   */
  awaited(question: unknown[], call: () => unknown): unknown {
    const known = this.answers?.find((entry) => equal(entry.question, question))
    if (known) return known.answer
    const result = call()
    if (!(result instanceof Promise)) return result
    const noted = result.then((answer) => {
      this.answers ??= []
      this.answers.push({ question, answer })
    })
    // An earlier failure of the same statement may leave this one without a listener.
    noted.catch(() => {})
    throw new Suspension(() => noted)
  }
}

export function assertOutputFits({ length }: { length: number }): void {
  if (length <= RENDER_LIMITS.outputSize) return
  throw new SiteError(`The output is longer than ${RENDER_LIMITS.outputSize} characters.`, {
    remedy: 'Split the page, or look for a loop that repeats more than it should.',
  })
}
