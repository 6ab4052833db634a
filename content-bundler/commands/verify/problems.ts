import { describePlace, locate, type Problem, toProblem, withCause } from '../../../src/errors.ts'
import type { Failure } from '../../../src/worker/verifier.ts'
import type { Bundle } from '../../bundler.ts'
import type { Listing } from '../../pack/catalogue.ts'
import { ownerOf } from '../../pack/copies.ts'
import type { Edition } from '../../pack/edition.ts'
import { LocalRenderer } from '../../prerender/local-renderer.ts'
import { SILENT } from '../../project/silent-log.ts'

export const keyOf = (failure: Failure): string => `${describePlace(failure)} ${failure.message}`

/** Puts the Worker's failures into words. Those that many pages share are worked out once. */
export class Problems {
  readonly #bundle: Bundle
  readonly #known = new Map<string, Problem>()
  #open?: { edition: Edition; renderer: LocalRenderer }

  constructor(bundle: Bundle) {
    this.#bundle = bundle
  }

  async of(failure: Failure, page: Listing, edition: Edition): Promise<Problem> {
    const placed = { ...failure, file: failure.file ?? page.document.file }
    const problem = this.#known.get(keyOf(placed)) ?? (await this.#explain(placed, page, edition))
    this.#known.set(keyOf(placed), problem)
    return problem
  }

  async #explain({ stack, ...inWorker }: Failure, page: Listing, edition: Edition): Promise<Problem> {
    const inNode = await this.#failureInNode(page, ownerOf(page, edition))
    // Node has the plugins' source maps, so it knows the very line.
    const isSame = inNode !== undefined && describePlace(inNode) === describePlace(inWorker)
    const problem = isSame ? inNode : inWorker
    const isLater = edition !== this.#bundle.editions[0]
    const notes = [
      isLater && `It fails from ${edition.site.time.toISOString()}, when a scheduled post comes out.`,
      !inNode && 'It works in Node, and fails in the Worker.',
      problem.remedy ?? (!inNode && 'If it needs Node, use a generator, or "bundleTime: true".'),
    ]
    const remedy = notes.filter(Boolean).join(' ') || undefined
    return withCause({ ...problem, remedy }, isSame ? inNode.cause : stack)
  }

  async #failureInNode({ id, document }: Listing, edition: Edition): Promise<Problem | undefined> {
    const { blobs, project } = this.#bundle
    try {
      if (this.#open?.edition !== edition) {
        this.#open = { edition, renderer: await LocalRenderer.open(edition.manifest, blobs, project.plugins, SILENT) }
      }
      await this.#open.renderer.visit().render(id)
      return undefined
    } catch (error) {
      return toProblem(locate(error, { file: document.file }))
    }
  }
}
