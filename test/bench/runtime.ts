import { once } from 'node:events'
import { readdirSync, readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { Miniflare } from 'miniflare'
import { workerOptions } from '../support/worker.ts'
import { download } from './measure.ts'

/**
 * Miniflare runs its stand-ins for the cache and for Assets in the Worker's own process. To count only the Worker's CPU,
 * this one has a cache that keeps nothing, gets its assets from Node, and is reached directly.
 */
const WITHOUT_CACHE = `
import worker from './worker.js'
caches.default.match = async () => undefined
caches.default.put = async (_, response) => void (await response.arrayBuffer())
export default worker`

/** Milliseconds that the newest workerd's thread has run. Linux only. */
function cpuClock() {
  const children = readdirSync('/proc/self/task').flatMap((task) =>
    readFileSync(`/proc/self/task/${task}/children`, 'utf8').split(' '),
  )
  const pid = children.findLast((child) => child && readFileSync(`/proc/${child}/comm`, 'utf8').trim() === 'workerd')
  return () => Number(readFileSync(`/proc/${pid}/schedstat`, 'utf8').split(' ')[0]) / 1e6
}

async function heapProbe(miniflare) {
  const socket = new WebSocket(new URL('/core:user:', await miniflare.getInspectorURL()))
  await once(socket, 'open')
  let lastId = 0
  const call = (method) =>
    new Promise((resolve) => {
      const id = ++lastId
      socket.onmessage = ({ data }) => JSON.parse(data).id === id && resolve(JSON.parse(data).result)
      socket.send(JSON.stringify({ id, method }))
    })
  return async () => {
    const { usedSize, backingStorageSize = 0 } = await call('Runtime.getHeapUsage')
    return usedSize + backingStorageSize
  }
}

/** A new isolate on a bundle's folder. `request(path)` gives its CPU time, and its reads in a row if each takes `trip` ms. */
async function startIsolate(folder, { main = WITHOUT_CACHE, inspect = false, cached = false, trip = 0 } = {}) {
  let [waits, busyUntil] = [0, 0]
  const assets = createServer(async (request, response) => {
    if (performance.now() >= busyUntil) [waits, busyUntil] = [waits + 1, performance.now() + trip]
    if (trip > 0) await setTimeout(trip + 5)
    try {
      response.end(readFileSync(join(folder, 'assets', decodeURIComponent(request.url))))
    } catch {
      response.writeHead(404).end()
    }
  }).listen(0, '127.0.0.1')
  await once(assets, 'listening')
  const miniflare = new Miniflare(
    workerOptions(folder, {
      main: cached && main === WITHOUT_CACHE ? undefined : main,
      assets: undefined,
      serviceBindings: { ASSETS: { external: { address: `127.0.0.1:${assets.address().port}`, http: {} } } },
      unsafeDirectSockets: [{ host: '127.0.0.1', port: 0 }],
      handleStructuredLogs: () => {},
      ...(inspect && { inspectorPort: 0 }),
    }),
  )
  const { origin } = await miniflare.unsafeGetDirectURL()
  const cpu = cpuClock()
  return {
    origin,
    startCpu: cpu(),
    heap: inspect ? await heapProbe(miniflare) : undefined,
    async request(path) {
      const [waitsBefore, cpuBefore] = [waits, cpu()]
      await download(origin + path)
      // The kernel adds up a thread's time when it goes to sleep.
      await setTimeout(1)
      return { waits: waits - waitsBefore, cpu: cpu() - cpuBefore }
    },
    async stop() {
      await miniflare.dispose()
      assets.close()
    },
  }
}

export const withIsolate = (folder, options, use) => withIsolates([[folder, options]], ([isolate]) => use(isolate))

/** Starts an isolate for each `[folder, options]` that is there, so that they can take short turns. */
export async function withIsolates(wanted, use) {
  const isolates = []
  try {
    for (const entry of wanted) isolates.push(entry && (await startIsolate(...entry)))
    return await use(isolates)
  } finally {
    for (const isolate of isolates) await isolate?.stop()
  }
}
