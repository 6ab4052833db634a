import type { Problem } from '../../../src/errors.ts'
import type { Listing } from '../../pack/catalogue.ts'
import type { Verdict } from '../verify/index.ts'
import type { Findings } from './findings.ts'
import type { UndefinedNames } from './undefined-names.ts'

const ONLY_IN_NODE = 'The Worker renders it, but "edgewick build" would fail, and its links were not checked.'

/** The Worker decides whether a page fails. `inNode` has the failures among the pages that are published now. */
export function reportFailures(
  { failures, logged }: Verdict,
  inNode: Map<Listing, Problem>,
  { names, findings }: { names: UndefinedNames; findings: Findings },
): void {
  const addError = (problem: Problem, page?: string): void => {
    if (page === undefined || !names.explains(problem, page)) findings.add('failure', 'error', problem, page)
  }
  for (const { problem, page } of failures) addError(problem, page?.document.file)

  const failing = new Set(failures.map(({ page }) => page))
  const wasCutShort = failing.has(undefined)
  for (const [page, problem] of inNode) {
    const { file } = page.document
    if (failing.has(page)) continue
    if (wasCutShort) addError(problem, file)
    else findings.add('failure', 'warning', { ...problem, remedy: ONLY_IN_NODE }, file)
  }

  // Its warnings are those that Node gave too. The first line of a problem is what tells it from others.
  for (const { level, message } of logged) {
    const [heading = ''] = message.split('\n')
    if (level === 'error') findings.add('source', 'warning', { message }, undefined, heading)
  }
}
