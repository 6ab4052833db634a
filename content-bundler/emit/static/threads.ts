import { once } from 'node:events'
import { availableParallelism } from 'node:os'
import { extname } from 'node:path'
import { Worker } from 'node:worker_threads'
import type { BlobName, DocumentId, Manifest } from '../../../src/bundle/format.ts'
import type { Problem } from '../../../src/errors.ts'
import type { Bundle } from '../../bundler.ts'
import type { Edition } from '../../pack/edition.ts'
import type { ThreadPlugin } from './thread-plugins.ts'
import type { Queue } from './write-pages.ts'

export interface ThreadTask {
  manifest: Manifest
  /** All blobs, run together. */
  bytes: SharedArrayBuffer
  places: [name: BlobName, start: number, length: number][]
  plugins: ThreadPlugin[]
  queues: Queue[]
}

/** A page that was written, with its converted content. */
export type Written = [id: DocumentId, content: string]

export type ThreadMessage = { level: 'warn' | 'error'; problem: Problem } | { written: Written[] }

/** With fewer, a thread takes longer to start and warm up than it saves. */
const PAGES_PER_THREAD = 400

/** Beside the main one. */
export const threadsFor = (pages: number): number =>
  Math.min(availableParallelism(), Math.floor(pages / PAGES_PER_THREAD)) - 1

/** Lets other cores take batches from the queues. Resolves when they have all ended, however they end. */
export async function runThreads(
  { project, blobs }: Bundle,
  { manifest }: Edition,
  { count, plugins, queues }: Pick<ThreadTask, 'plugins' | 'queues'> & { count: number },
  onWritten: (page: Written) => void,
): Promise<void> {
  const bytes = new SharedArrayBuffer([...blobs.packed.values()].reduce((sum, { size }) => sum + size, 0))
  let end = 0
  const places = Array.from(blobs.packed, ([name, blob]): ThreadTask['places'][number] => {
    new Uint8Array(bytes).set(blob.read(), end)
    end += blob.size
    return [name, end - blob.size, blob.size]
  })
  const task: ThreadTask = { manifest, bytes, places, plugins, queues }

  const entry = new URL(`build-thread${extname(import.meta.filename)}`, import.meta.url)
  const threads = Array.from({ length: count }, () =>
    new Worker(entry, { workerData: task }).on('message', (message: ThreadMessage) => {
      if ('problem' in message) project.log[message.level](message.problem)
      else for (const page of message.written) onWritten(page)
    }),
  )
  const stopped = (error: Error): void => project.log.debug(`A thread of the build stopped: ${error.message}`)
  await Promise.all(threads.map((thread) => once(thread, 'exit').catch(stopped)))
}
