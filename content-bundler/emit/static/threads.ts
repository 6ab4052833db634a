import { once } from 'node:events'
import { availableParallelism } from 'node:os'
import { extname } from 'node:path'
import { Worker } from 'node:worker_threads'
import type { BlobName, DocumentId, Manifest } from '../../../src/bundle/format.ts'
import type { Problem } from '../../../src/errors.ts'
import type { Bundle } from '../../bundler.ts'
import type { Edition } from '../../pack/edition.ts'
import { nodeNeeds } from '../../prerender/node-needs.ts'
import type { PageJob } from './write-pages.ts'

export interface ThreadTask {
  manifest: Manifest
  /** All blobs, run together. */
  bytes: SharedArrayBuffer
  places: [name: BlobName, start: number, length: number][]
  modules: { name: string; path: string }[]
  jobs: PageJob[]
  taken: Int32Array
}

export type ThreadMessage =
  { level: 'warn' | 'error'; problem: Problem } | { results: [DocumentId, string | undefined][] }

/** With fewer, a thread takes longer to start and warm up than it saves. */
const DOCUMENTS_PER_THREAD = 400

/**
 * A site's own plugins may keep state across pages, and bundle-time filters live in this thread. Documents never see a
 * page's converted content, so only their own chains matter.
 */
function canUseThreads({ site, catalogue }: Edition): boolean {
  if (site.project.plugins.some(({ file }) => file !== undefined)) return false
  const needOf = nodeNeeds(site)
  return catalogue.all.every((listing) => listing.document.collection === undefined || !needOf(listing))
}

/** Lets the other cores take batches of `jobs`, which are documents of collections. Resolves when they have all ended. */
export async function runThreads(
  { project, blobs }: Bundle,
  edition: Edition,
  jobs: PageJob[],
  taken: Int32Array,
  onResult: (id: DocumentId, content: string | undefined) => void,
): Promise<void> {
  const count = Math.min(availableParallelism(), Math.floor(jobs.length / DOCUMENTS_PER_THREAD)) - 1
  if (count < 1 || !canUseThreads(edition)) return

  const bytes = new SharedArrayBuffer([...blobs.values()].reduce((sum, blob) => sum + blob.length, 0))
  let end = 0
  const places = Array.from(blobs, ([name, blob]): ThreadTask['places'][number] => {
    new Uint8Array(bytes).set(blob, end)
    end += blob.length
    return [name, end - blob.length, blob.length]
  })
  const modules = project.plugins.flatMap(({ name, module }) =>
    typeof module === 'string' ? [{ name, path: module }] : [],
  )
  const task: ThreadTask = { manifest: edition.manifest, bytes, places, modules, jobs, taken }

  const entry = new URL(`build-thread${extname(import.meta.filename)}`, import.meta.url)
  const threads = Array.from({ length: count }, () =>
    new Worker(entry, { workerData: task }).on('message', (message: ThreadMessage) => {
      if ('problem' in message) project.log[message.level](message.problem)
      else for (const [id, content] of message.results) onResult(id, content)
    }),
  )
  await Promise.all(threads.map((thread) => once(thread, 'exit')))
}
