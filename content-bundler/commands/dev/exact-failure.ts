import { type Problem, toProblem } from '../../../src/errors.ts'
import type { Bundle } from '../../bundler.ts'
import type { Listing } from '../../pack/catalogue.ts'
import { ownerOf } from '../../pack/copies.ts'
import { LocalRenderer } from '../../prerender/local-renderer.ts'
import { SILENT } from '../../project/silent-log.ts'

const withoutLines = (message: string): string => message.replace(/\([^)]*\)/, '')

/** The Worker knows only the line that registered a plugin's callback. If the page fails alike in Node, that tells more. */
export async function withPluginLine(problem: Problem, bundle: Bundle, page: Listing): Promise<Problem> {
  if (!problem.message.startsWith('The plugin ')) return problem
  const manifest = { ...ownerOf(page, bundle.editions[0]).manifest, ahead: { entries: {} } }
  try {
    const renderer = await LocalRenderer.open(manifest, bundle.blobs, bundle.project.plugins, SILENT)
    await renderer.visit().render(page.id)
    return problem
  } catch (error) {
    const inNode = toProblem(error)
    return withoutLines(inNode.message) === withoutLines(problem.message) ? inNode : problem
  }
}
