import { describeProblem, type Problem } from '../../../src/errors.ts'
import type { Log } from '../../../src/log.ts'

export interface Report {
  level: 'warn' | 'error'
  problem: Problem
}

/** Passes messages on, and keeps problems until they are taken. */
export class ProblemLog implements Log {
  readonly #log: Log
  readonly #reports = new Map<string, Report>()

  constructor(log: Log) {
    this.#log = log
  }

  debug(message: string): void {
    this.#log.debug(message)
  }

  info(message: string): void {
    this.#log.info(message)
  }

  progress(label: string, done: number, total?: number): void {
    this.#log.progress?.(label, done, total)
  }

  warn(problem: Problem): void {
    this.#reports.set(describeProblem(problem), { level: 'warn', problem })
  }

  error(problem: Problem): void {
    this.#reports.set(describeProblem(problem), { level: 'error', problem })
  }

  take(): Report[] {
    const reports = [...this.#reports.values()]
    this.#reports.clear()
    return reports
  }
}
