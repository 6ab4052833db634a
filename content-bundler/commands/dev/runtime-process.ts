import { enableCompileCache } from 'node:module'
import { toProblem } from '../../../src/errors.ts'
import { localBindings } from './bindings.ts'
import type { Message, Order } from './runtime.ts'

/* The other side of runtime.ts. It lives as long as its connection to the server. */

enableCompileCache()
const machinery = Promise.all([import('../../emit/worker/script/worker-script.ts'), import('miniflare')])
let running: { port: number; engine: string; setting: string; stop(): Promise<void> } | undefined

function send(message: Message): void {
  // A failure means that the server is gone, and "disconnect" follows.
  process.send?.(message, () => {})
}

async function run({ plugins, root, blobPort }: Order): Promise<{ port: number; engine: string }> {
  const [{ buildWorkerScript, COMPATIBILITY_DATE, mainModule }, { convertV4MiniflareOptions, Miniflare }] =
    await machinery
  const { code, engine } = await buildWorkerScript('dev', plugins)
  const bindings = plugins.some(({ atRequestTime }) => atRequestTime) ? await localBindings(root) : {}
  const setting = JSON.stringify([engine, bindings])
  if (running?.setting === setting) return running

  const miniflare = new Miniflare(
    convertV4MiniflareOptions({
      ...bindings,
      cf: false,
      compatibilityDate: COMPATIBILITY_DATE,
      modulesRoot: '/',
      modules: [
        { type: 'ESModule', path: '/worker.js', contents: mainModule('engine.js', { engine }) },
        { type: 'ESModule', path: '/engine.js', contents: code },
      ],
      serviceBindings: { BUNDLER: { external: { address: `127.0.0.1:${blobPort}`, http: {} } } },
      // Miniflare's own entrance would add a hop, and its routes under /cdn-cgi/.
      unsafeDirectSockets: [{ host: '127.0.0.1', port: 0 }],
      handleStructuredLogs: ({ message, level }) => send({ printed: message, level }),
    }),
  )
  try {
    const { port } = await miniflare.unsafeGetDirectURL()
    // The new Worker has a port of its own, so no request for an old bundle can reach the new plugins.
    void running?.stop()
    running = { port: Number(port), engine, setting, stop: () => miniflare.dispose().catch(() => {}) }
    return running
  } catch (error) {
    await miniflare.dispose().catch(() => {})
    throw error
  }
}

let queue = Promise.resolve()
process.on('message', (order: Order) => {
  queue = queue
    .then(() => run(order))
    .then(
      ({ port, engine }) => send({ started: { port, engine } }),
      (error) => send({ failed: toProblem(error) }),
    )
})

process.on('disconnect', async () => {
  await running?.stop()
  // On exit Miniflare kills a workerd that is still starting.
  process.exit()
})
