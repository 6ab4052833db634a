import { describeProblem, type Problem } from '../../../src/errors.ts'
import type { Log } from '../../../src/log.ts'

/** A gem, or a file of Ruby, that does not run. */
export interface LeftOutPlugin {
  /** The gem's name, or the file's path in the source. */
  name: string
  problem: Problem
  /** The site counts on it, so it must not be deployed without it. */
  isNeeded: boolean
}

/** Warns of each once. One may come to light as late as when a page renders. */
export class LeftOutPlugins {
  readonly #byProblem = new Map<string, LeftOutPlugin>()
  readonly #log: Log

  constructor(log: Log) {
    this.#log = log
  }

  get all(): LeftOutPlugin[] {
    return [...this.#byProblem.values()]
  }

  add(plugin: LeftOutPlugin): void {
    const key = describeProblem(plugin.problem)
    if (!this.#byProblem.has(key)) this.#log.warn(plugin.problem)
    this.#byProblem.set(key, plugin)
  }
}
