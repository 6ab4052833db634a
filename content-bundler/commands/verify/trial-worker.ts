import { Agent, type IncomingMessage, request } from 'node:http'
import type { AddressInfo } from 'node:net'
import { json } from 'node:stream/consumers'
import { build } from 'esbuild'
import { convertV4MiniflareOptions, Miniflare } from 'miniflare'
import { messageOf, SiteError } from '../../../src/errors.ts'
import type { Failure, Trial } from '../../../src/worker/verifier.ts'
import type { Bundle } from '../../bundler.ts'
import { layOutAssets } from '../../emit/worker/asset-layout.ts'
import { FOR_WORKERD } from '../../emit/worker/script/site-plugins.ts'
import { COMPATIBILITY_DATE, type WorkerScript } from '../../emit/worker/script/worker-script.ts'
import { startUpOf } from '../../emit/worker/start-up.ts'
import { enginePath } from '../../project/engine-path.ts'
import { serveAssets } from './asset-server.ts'

/** What the site's wrangler.toml says of the runtime. */
export interface RuntimeSettings {
  compatibility_date?: string
  compatibility_flags?: string[]
  vars?: Record<string, string>
  [other: string]: unknown
}

export interface TrialOptions {
  /** Built from the entry "assets". */
  script: WorkerScript
  runtime?: RuntimeSettings
  /** Is given what the Worker logs. */
  onLog(level: string, message: string): void
}

/** Four times the CPU time that Cloudflare's paid plan gives a request. */
const PATIENCE_SECONDS = 120

/** Its edge cache keeps nothing, so each page is rendered. That is also quicker than Miniflare's, even switched off. */
async function mainModuleFor(bundle: Bundle, { engine }: WorkerScript): Promise<string> {
  const contents = `
    import start from './engine.js'
    import { verifier } from ${JSON.stringify(enginePath('worker/verifier'))}
    Object.assign(caches.default, { match: async () => {}, put: async () => {} })
    export default verifier(start, ${JSON.stringify({ engine, ...(await startUpOf(bundle)) })})`
  const stdin = { contents, resolveDir: import.meta.dirname }
  return (await build({ ...FOR_WORKERD, stdin, external: ['./engine.js'] })).outputFiles[0]?.text ?? ''
}

/** Runs the bundle's Worker in workerd for as long as `use` takes. */
export async function withTrialWorker(
  bundle: Bundle,
  { script, runtime = {}, onLog }: TrialOptions,
  use: (attempt: (trial: Trial) => Promise<Failure | null>) => Promise<void>,
): Promise<void> {
  const main = await mainModuleFor(bundle, script)
  const assets = await serveAssets(layOutAssets(bundle))
  const agent = new Agent({ keepAlive: true })
  let miniflare: Miniflare | undefined
  try {
    miniflare = new Miniflare(
      convertV4MiniflareOptions({
        cf: false,
        compatibilityDate: runtime.compatibility_date ?? COMPATIBILITY_DATE,
        compatibilityFlags: runtime.compatibility_flags,
        bindings: runtime.vars,
        modulesRoot: '/',
        modules: [
          { type: 'ESModule', path: '/worker.js', contents: main },
          { type: 'ESModule', path: '/engine.js', contents: script.code },
        ],
        serviceBindings: {
          ASSETS: { external: { address: `127.0.0.1:${(assets.address() as AddressInfo).port}`, http: {} } },
        },
        unsafeDirectSockets: [{ host: '127.0.0.1', port: 0 }],
        handleStructuredLogs: ({ level, message }) => onLog(level, message),
      }),
    )
    const url = await miniflare.unsafeGetDirectURL().catch((cause) => {
      const remedy = 'Look at what the plugins do as they load, and at the compatibility settings for wrangler.'
      throw new SiteError(`The Worker does not start: ${messageOf(cause)}`, { remedy, cause })
    })
    await use((trial) => attempt(url, agent, trial))
  } finally {
    agent.destroy()
    assets.close().closeAllConnections()
    await miniflare?.dispose().catch(() => {})
  }
}

/** Rejects if workerd cannot be asked any more. */
async function attempt(url: URL, agent: Agent, trial: Trial, mayRetry = true): Promise<Failure | null> {
  const order = request(url, { method: 'POST', agent, signal: AbortSignal.timeout(PATIENCE_SECONDS * 1000) })
  try {
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      order.on('response', resolve).on('error', reject).end(JSON.stringify(trial))
    })
    if (response.statusCode === 200) return (await json(response)) as Failure | null
    response.resume()
    return { message: 'The Worker never answers.', remedy: 'Look for a promise of a plugin that never settles.' }
  } catch (cause) {
    const isLate = (cause as Error).name === 'AbortError'
    // workerd closes a connection that was idle while this process was busy.
    if (mayRetry && order.reusedSocket && !isLate) return attempt(url, new Agent(), trial, false)
    const fault = isLate ? `gave no answer in ${PATIENCE_SECONDS} s` : `stopped (${messageOf(cause)})`
    const remedy = "Look for a plugin's loop that never ends. The pages after this one were not tried."
    throw new SiteError(`The Worker ${fault}.`, { remedy, cause })
  }
}
