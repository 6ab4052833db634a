import type { PackageManager } from './package-manager.ts'
import { fromTemplate } from './template.ts'

const STEP_START = '\n      - '

/** `folder` is the site's, in the repository. With no `branch`, the default branch publishes. */
export function workflowFor(folder: string, branch: string | undefined, { steps }: PackageManager): string {
  return fromTemplate('workflow.yml', {
    folder: JSON.stringify(folder || '.'),
    branch: branch === undefined ? 'github.event.repository.default_branch' : `'${branch}'`,
    // The site is not on the other branches of such a repository.
    bases: JSON.stringify(branch ?? '**'),
    install: steps.join(STEP_START),
  })
}
