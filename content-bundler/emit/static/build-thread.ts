import { parentPort, workerData } from 'node:worker_threads'
import type { Log } from '../../../src/log.ts'
import { BlobSet, inMemory } from '../../pack/blob-set.ts'
import { LocalRenderer } from '../../prerender/local-renderer.ts'
import { SILENT } from '../../project/silent-log.ts'
import { loadInThread } from './thread-plugins.ts'
import type { ThreadMessage, ThreadTask, Written } from './threads.ts'
import { untakenBatches, writePage } from './write-pages.ts'

const { manifest, bytes, places, plugins, queues } = workerData as ThreadTask
const send = (message: ThreadMessage): void => parentPort?.postMessage(message)

const log: Log = {
  ...SILENT,
  warn: (problem) => send({ level: 'warn', problem }),
  error: (problem) => send({ level: 'error', problem }),
}
const blobs = new BlobSet()
for (const [name, start, length] of places) blobs.packed.set(name, inMemory(Buffer.from(bytes, start, length)))
const renderer = await LocalRenderer.open(manifest, blobs, await Promise.all(plugins.map(loadInThread)), log)

for (const queue of queues) {
  for (const batch of untakenBatches(queue)) {
    const written: Written[] = []
    for (const job of batch) {
      // The main thread tries a page that fails here again, since only it can name the line in a plugin.
      const content = await writePage(renderer, job, SILENT)
      if (content === undefined) continue
      renderer.site.keepContent(job.id, content)
      written.push([job.id, content])
    }
    send({ written })
  }
}
