import { describePlace, locate, type Problem, toProblem } from '../../../src/errors.ts'
import type { Bundle } from '../../bundler.ts'
import { withCopies } from '../../pack/copies.ts'
import { LocalRenderer } from '../../prerender/local-renderer.ts'
import type { Findings } from './limits.ts'
import { TemplateFaults } from './template-faults.ts'

/**
 * Parses every template of every edition, and looks up each literal `link`, `post_url` and include. Jekyll builds a site
 * whose fault is in a branch that no page takes, so the pages that could meet a fault are rendered: it is an error if one
 * fails, and otherwise a warning.
 */
export async function checkTemplates({ project, editions, blobs }: Bundle): Promise<Findings> {
  const [failures, faults] = [new Map<string, Problem>(), new Map<string, Problem>()]
  const note = (problems: Map<string, Problem>, problem: Problem): void => {
    if (!problems.has(describePlace(problem))) problems.set(describePlace(problem), problem)
  }

  for (const { site, manifest, catalogue } of editions.flatMap(withCopies)) {
    const renderer = await LocalRenderer.open(manifest, blobs, project.plugins, project.log)
    const finder = new TemplateFaults(site, renderer.visit().reader)
    for (const fault of finder.inTemplates()) note(faults, fault)
    const listings = catalogue.all
    for (const [index, listing] of listings.entries()) {
      const near = finder.inReachOf(listing)
      for (const fault of near) note(faults, fault)
      project.log.progress?.('Checking', index + 1, listings.length)
      if (near.every((fault) => failures.has(describePlace(fault)))) continue
      try {
        await renderer.visit().render(listing.id)
      } catch (error) {
        note(failures, toProblem(locate(error, { file: listing.document.file })))
      }
    }
  }

  // A theme's unused faults are not for the site's owner to mend.
  const others = [...faults].filter(([place, { file = '' }]) => !failures.has(place) && project.files.isFile(file))
  // A page stops at its first fault, so others may only be hidden behind it.
  const suffix = failures.size === 0 ? ' No page comes to it at present.' : ''
  return {
    errors: [...failures.values()],
    warnings: others.map(([, fault]) => ({ ...fault, message: fault.message + suffix })),
  }
}
