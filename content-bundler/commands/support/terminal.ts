import { styleText } from 'node:util'
import { describeProblem, type Problem } from '../../../src/errors.ts'
import type { Log } from '../../../src/log.ts'
import { mergeAlike } from './alike.ts'
import type { OutputFlags } from './flags.ts'

/** Work that ends sooner shows no progress. */
const QUIET_MILLISECONDS = 400
/** A terminal's line is rewritten, where a log file gains one each time. */
const PROGRESS_MILLISECONDS = { terminal: 100, file: 3_500 }
const CLEAR_LINE = '\r\x1b[K'

/** The log of a command. It says each problem once, however many pages meet it. */
export class Terminal implements Log {
  errorCount = 0
  readonly #flags: OutputFlags
  readonly #said = new Set<string>()
  /** Warnings wait until the work is done, so that those that are alike can be counted. */
  readonly #warnings: Problem[] = []
  #holdsWarnings = true
  #progressDueAt?: number
  #showsProgress = false

  constructor(flags: OutputFlags) {
    this.#flags = flags
  }

  debug(message: string): void {
    if (this.#flags.verbose) this.info(message)
  }

  info(message: string): void {
    if (!this.#flags.quiet) this.#write(process.stdout, message)
  }

  warn(problem: Problem): void {
    if (this.#flags.quiet || !this.#isNew(problem)) return
    this.#warnings.push(problem)
    if (!this.#holdsWarnings) queueMicrotask(() => this.flush())
  }

  error(problem: Problem): void {
    if (!this.#isNew(problem)) return
    this.errorCount++
    this.#say('error', 'red', problem)
    if (this.#flags.trace && problem.cause !== undefined) this.#write(process.stderr, stacksOf(problem.cause))
  }

  /** Ends a stretch of work: prints its warnings, and takes its progress off the screen. */
  flush(): void {
    this.#clearProgress()
    this.#progressDueAt = undefined
    const warnings = this.#warnings.splice(0)
    for (const warning of this.#flags.verbose ? warnings : mergeAlike(warnings)) this.#say('warning', 'yellow', warning)
  }

  /** For a command that runs on and on: warnings no longer wait for its end. */
  stopHoldingWarnings(): void {
    this.#holdsWarnings = false
    this.flush()
  }

  /** Lets problems be said again, after an edit. */
  forgetProblems(): void {
    this.#said.clear()
  }

  progress(label: string, done: number, total?: number): void {
    const { stderr } = process
    this.#progressDueAt ??= performance.now() + (stderr.isTTY ? QUIET_MILLISECONDS : PROGRESS_MILLISECONDS.file)
    if (this.#flags.quiet || performance.now() < this.#progressDueAt) return
    this.#progressDueAt = performance.now() + PROGRESS_MILLISECONDS[stderr.isTTY ? 'terminal' : 'file']
    const text = total === undefined ? `${label} ${done}` : `${label} ${done} of ${total}`
    stderr.write(stderr.isTTY ? CLEAR_LINE + text : `${text}\n`)
    this.#showsProgress = stderr.isTTY
  }

  #isNew(problem: Problem): boolean {
    const text = describeProblem(problem)
    if (this.#said.has(text)) return false
    this.#said.add(text)
    return true
  }

  #say(level: string, colour: 'yellow' | 'red', problem: Problem): void {
    const heading = styleText(colour, `${level}:`, { stream: process.stderr })
    this.#write(process.stderr, `${heading} ${describeProblem(problem)}`)
  }

  #write(stream: NodeJS.WriteStream, text: string): void {
    this.#clearProgress()
    stream.write(`${text}\n`)
  }

  #clearProgress(): void {
    if (this.#showsProgress) process.stderr.write(CLEAR_LINE)
    this.#showsProgress = false
  }
}

/** The stack of an error, and of each of its causes. */
export function stacksOf(error: unknown): string {
  const chain = new Set([error])
  for (const link of chain) if (link instanceof Error && link.cause !== undefined) chain.add(link.cause)
  return Array.from(chain, (link) => (link instanceof Error ? link.stack : String(link))).join('\nCaused by: ')
}

/** By default, since the process started. */
export function secondsSince(start = 0): string {
  return `${((performance.now() - start) / 1000).toFixed(1)} s`
}
