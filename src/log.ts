import { describeProblem, type Problem } from './errors.ts'

export interface Log {
  /** Shown with `--verbose`. */
  debug(message: string): void
  info(message: string): void
  warn(problem: Problem): void
  /** Something could not be served or written. A command that logs one exits with 1. */
  error(problem: Problem): void
}

/** For the Worker, whose console goes to its logs. */
export const consoleLog: Log = {
  debug: () => {},
  info: (message) => console.info(message),
  warn: (problem) => console.warn(describeProblem(problem)),
  error: (problem) => console.error(describeProblem(problem)),
}
