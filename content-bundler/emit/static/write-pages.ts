import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import type { DocumentId } from '../../../src/bundle/format.ts'
import { locate, toProblem } from '../../../src/errors.ts'
import type { Log } from '../../../src/log.ts'
import { trigger } from '../../../src/render/steps.ts'
import type { LocalRenderer } from '../../prerender/local-renderer.ts'

export interface PageJob {
  id: DocumentId
  /** Relative to the source. */
  file: string
  /** Absolute. */
  target: string
}

/** Gives the page's converted content. A page that fails is logged, and gives nothing. */
export async function writePage(
  renderer: LocalRenderer,
  { id, file, target }: PageJob,
  log: Log,
): Promise<string | undefined> {
  try {
    const view = await renderer.visit().render(id)
    mkdirSync(dirname(target), { recursive: true })
    writeFileSync(target, view.page.output)
    await trigger(view, 'post_write')
    return view.contentForOthers
  } catch (error) {
    log.error(toProblem(locate(error, { file })))
    return undefined
  }
}

/** Neighbours share blobs, so one thread takes a run of them. */
const BATCH = 64

/** Pages that threads take in turn. */
export interface Queue {
  jobs: PageJob[]
  /** How many are taken, in memory that all threads share. */
  taken: Int32Array
}

export const queueOf = (jobs: PageJob[]): Queue => ({ jobs, taken: new Int32Array(new SharedArrayBuffer(4)) })

/** The batches that no other thread has taken. */
export function* untakenBatches({ jobs, taken }: Queue): Generator<PageJob[]> {
  for (let start = Atomics.add(taken, 0, BATCH); start < jobs.length; start = Atomics.add(taken, 0, BATCH)) {
    yield jobs.slice(start, start + BATCH)
  }
}
