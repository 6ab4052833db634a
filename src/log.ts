import { describeProblem, type Problem } from './errors.ts'

export interface Log {
  /** Shown with `--verbose`. */
  debug(message: string): void
  info(message: string): void
  warn(problem: Problem): void
  /** Something could not be served or written. A command that logs one exits with 1. */
  error(problem: Problem): void
  /** Says how far long work has come. It may be called for every item. */
  progress?(label: string, done: number, total?: number): void
}

/** For messages: "1 file", "1,200 files". */
export function counted(count: number, one: string, several = `${one}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? one : several}`
}

/** For the Worker, whose console goes to its logs. */
export const consoleLog: Log = {
  debug: () => {},
  info: (message) => console.info(message),
  warn: (problem) => console.warn(describeProblem(problem)),
  error: (problem) => console.error(describeProblem(problem)),
}
