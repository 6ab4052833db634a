import { pathToFileURL } from 'node:url'
import { parentPort, workerData } from 'node:worker_threads'
import type { Log } from '../../../src/log.ts'
import { LocalRenderer } from '../../prerender/local-renderer.ts'
import type { ThreadMessage, ThreadTask } from './threads.ts'
import { untakenBatches, writePage } from './write-pages.ts'

const { manifest, bytes, places, modules, jobs, taken } = workerData as ThreadTask
const send = (message: ThreadMessage): void => parentPort?.postMessage(message)

const log: Log = {
  debug: () => {},
  info: () => {},
  warn: (problem) => send({ level: 'warn', problem }),
  error: (problem) => send({ level: 'error', problem }),
}
const blobs = new Map(places.map(([name, start, length]) => [name, new Uint8Array(bytes, start, length)]))
const plugins = await Promise.all(
  modules.map(async ({ name, path }) => ({ name, setup: (await import(pathToFileURL(path).href)).default })),
)
const renderer = await LocalRenderer.open(manifest, blobs, plugins, log)

for (const batch of untakenBatches(jobs, taken)) {
  const results: Extract<ThreadMessage, { results: unknown }>['results'] = []
  for (const job of batch) {
    const content = await writePage(renderer, job, log)
    if (content !== undefined) renderer.site.keepContent(job.id, content)
    results.push([job.id, content])
  }
  send({ results })
}
