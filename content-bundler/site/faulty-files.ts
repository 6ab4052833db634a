import { SiteError, toProblem } from '../../src/errors.ts'
import { attempt } from './attempt.ts'
import type { Document } from './model/document.ts'
import type { Site } from './model/site.ts'
import type { StaticFile } from './model/static-file.ts'

/** Each costs a pass over the site. Faults past this number stop the bundler. */
const MOST_RESTARTS = 20

/**
 * A fault of one document may be thrown anywhere, as when a generator reads its URL. What was under way is then half
 * done, so the pass starts again without that document. A sound site pays nothing.
 */
export class FaultyFiles {
  readonly #files = new Set<string>()
  /** Of the pass that is under way. */
  #site?: Site

  /** `pass` must call `removeFrom` whenever the site has gained documents. */
  async goPast<T>(pass: () => Promise<T>): Promise<T> {
    for (let restarts = 0; ; restarts++) {
      this.#site = undefined
      try {
        return await pass()
      } catch (error) {
        if (restarts === MOST_RESTARTS || !this.#leaveOutCulprit(error)) throw error
      }
    }
  }

  removeFrom(site: Site): void {
    this.#site = site
    if (this.#files.size === 0) return
    const isSound = ({ file }: Document | StaticFile): boolean => !this.#files.has(file)
    for (const collection of site.collections.values()) collection.docs = collection.docs.filter(isSound)
    site.pages = site.pages.filter(isSound)
    site.staticFiles = site.staticFiles.filter(isSound)
  }

  /** Says whether the error is that of one document. */
  #leaveOutCulprit(error: unknown): boolean {
    const site = this.#site
    if (!site || !(error instanceof SiteError)) return false
    const items = [...site.documents, ...site.pages, ...site.staticFiles]
    const culprit = items.find(({ file }) => file === error.file && !this.#files.has(file))
    if (!culprit) return false
    const { log } = site.project
    log.error(toProblem(error))
    this.#files.add(culprit.file)
    // One wrong permalink is often that of a whole collection, and a pass for each document would take too long.
    for (const item of items) if (attempt(log, () => item.outputPath) === undefined) this.#files.add(item.file)
    return true
  }
}
