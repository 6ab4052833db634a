import { styleText } from 'node:util'
import { describeProblem, type Problem } from '../../../src/errors.ts'
import type { Log } from '../../../src/log.ts'

/** Work that ends sooner shows no progress. */
const QUIET_MILLISECONDS = 700

/** The log of a command. It says each problem once, however many pages meet it. */
export class Terminal implements Log {
  errorCount = 0
  readonly #quiet: boolean
  readonly #verbose: boolean
  readonly #said = new Set<string>()
  #progressShownAt = performance.now()

  constructor({ quiet = false, verbose = false }: { quiet?: boolean; verbose?: boolean }) {
    this.#quiet = quiet
    this.#verbose = verbose
  }

  debug(message: string): void {
    if (this.#verbose) this.info(message)
  }

  info(message: string): void {
    if (!this.#quiet) this.#write(process.stdout, message)
  }

  warn(problem: Problem): void {
    if (!this.#quiet) this.#sayOnce('warning', 'yellow', problem)
  }

  error(problem: Problem): void {
    if (this.#sayOnce('error', 'red', problem)) this.errorCount++
  }

  /** Lets problems be said again, after an edit. */
  forgetProblems(): void {
    this.#said.clear()
  }

  progress(label: string, done: number, total: number): void {
    const { stderr } = process
    const interval = stderr.isTTY ? QUIET_MILLISECONDS : QUIET_MILLISECONDS * 5
    if (this.#quiet || performance.now() - this.#progressShownAt < interval) return
    this.#progressShownAt = performance.now()
    stderr.write(stderr.isTTY ? `\r\x1b[K${label} ${done} of ${total}` : `${label} ${done} of ${total}\n`)
  }

  #sayOnce(level: string, colour: 'yellow' | 'red', problem: Problem): boolean {
    const text = describeProblem(problem)
    if (this.#said.has(text)) return false
    this.#said.add(text)
    this.#write(process.stderr, `${styleText(colour, `${level}:`, { stream: process.stderr })} ${text}`)
    return true
  }

  #write(stream: NodeJS.WriteStream, text: string): void {
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K')
    stream.write(`${text}\n`)
  }
}

export function secondsSinceStart(): string {
  return `${(performance.now() / 1000).toFixed(1)} s`
}
