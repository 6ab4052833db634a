import { randomUUID } from 'node:crypto'
import type { BlobName, WorkDoneAhead } from '../../src/bundle/format.ts'
import type { Log } from '../../src/log.ts'
import type { BlobWriter } from '../pack/blob-writer.ts'
import type { LocalRenderer } from './local-renderer.ts'
import { addTexts, type Job, renderAhead } from './render.ts'

/** The work in Node that one of `dev`'s bundles leaves until the Worker asks for it. */
export class OnDemand {
  /** Such work may read any file, so no result is good for the next bundle, and none has the same name there. */
  readonly #stamp = randomUUID().slice(0, 13)
  readonly #log: Log
  readonly #makers = new Map<BlobName, () => Promise<Buffer>>()
  readonly #made = new Map<BlobName, Promise<Buffer>>()

  /** `log` hears what the renders say, long after the bundle is made. */
  constructor(log: Log) {
    this.#log = log
  }

  /** Gives the entries for the manifest's `ahead`. */
  defer(
    jobs: Job[],
    writer: BlobWriter,
    openRenderer: (log: Log) => Promise<LocalRenderer>,
  ): [string, WorkDoneAhead][] {
    let opening: Promise<LocalRenderer> | undefined
    return jobs.map((job) => {
      const name = `${this.#stamp}-${this.#makers.size}`
      this.#makers.set(name, async () => {
        opening ??= openRenderer(this.#log)
        const renderer = await opening
        const work = await renderAhead(job, renderer, writer)
        await addTexts(work, job, renderer)
        return Buffer.from(JSON.stringify(work))
      })
      return [String(job.listing.id), { deferred: name }]
    })
  }

  /** Nothing for a name that is not one of its own. */
  blob(name: BlobName): Promise<Buffer> | undefined {
    const blob = this.#made.get(name) ?? this.#makers.get(name)?.()
    if (blob) this.#made.set(name, blob)
    return blob
  }
}
