import { describeProblem, type Problem, withCause } from '../../../src/errors.ts'
import type { Log } from '../../../src/log.ts'

/** In the order of the report. These names are public: `--json` shows them. */
export const KINDS = ['plugin', 'liquid', 'failure', 'source', 'platform', 'heavy', 'link', 'difference'] as const
export type Kind = (typeof KINDS)[number]

/** An error stops or changes the site, a warning may, and a note needs nothing done. */
export type Severity = 'error' | 'warning' | 'note'

export interface Finding extends Problem {
  kind: Kind
  severity: Severity
  /** The source files of the pages that it touches. */
  pages: string[]
  /** For a difference: the path of the first output that shows it, and each side at that place. */
  path?: string
  jekyll?: string
  edgewick?: string
}

type Details = Problem & Pick<Finding, 'path' | 'jekyll' | 'edgewick'>

/** Holds each problem once, with all the pages that meet it. */
export class Findings {
  readonly #byKey = new Map<string, Omit<Finding, 'pages'> & { pages: Set<string> }>()

  /** Problems with the same `key` are one finding. By default that is their place and message. */
  add(kind: Kind, severity: Severity, problem: Details, page?: string, key = keyOf(problem)): void {
    const known = this.#byKey.get(key)
    const pages = known?.pages ?? new Set()
    // What was logged on the way gives way to what a check says of the same problem.
    if (!known || (known.kind === 'source' && kind !== 'source'))
      this.#byKey.set(key, withCause({ kind, severity, ...problem, pages }, problem.cause))
    if (page !== undefined) pages.add(page)
  }

  /** Removes and gives the logged problems that `matches` picks. */
  takeLogged(matches: (problem: Problem) => boolean): Problem[] {
    const taken = [...this.#byKey].filter(([, finding]) => finding.kind === 'source' && matches(finding))
    for (const [key] of taken) this.#byKey.delete(key)
    return taken.map(([, { message, file, line, remedy }]) => ({ message, file, line, remedy }))
  }

  /** Takes in what the bundler and the engine have to say. */
  get log(): Log {
    return {
      debug: () => {},
      info: () => {},
      warn: (problem) => this.add('source', 'warning', problem),
      error: (problem) => this.add('source', 'error', problem),
    }
  }

  /** By kind, then errors first, then those that touch the most pages. */
  sorted(): Finding[] {
    const findings = Array.from(this.#byKey.values(), (finding) =>
      withCause({ ...finding, pages: [...finding.pages].sort() }, finding.cause),
    )
    return findings.sort(
      (left, right) =>
        KINDS.indexOf(left.kind) - KINDS.indexOf(right.kind) ||
        Number(right.severity === 'error') - Number(left.severity === 'error') ||
        right.pages.length - left.pages.length,
    )
  }
}

function keyOf({ file, line, message }: Problem): string {
  return describeProblem({ file, line, message })
}
