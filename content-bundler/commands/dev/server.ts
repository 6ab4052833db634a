import { createServer } from 'node:http'
import { join } from 'node:path'
import { DEFAULT_CONFIG } from '../../source/config/defaults.ts'
import { type LoadedConfig, loadConfig, type SiteOptions } from '../../source/config/load.ts'
import { realPathOf } from '../../source/input/real-path.ts'
import { BlobServer } from './blob-server.ts'
import { addressIn, listen, originOf, stop } from './listen.ts'
import { LiveReload } from './live-reload.ts'
import { type DevLog, LiveSite } from './live-site.ts'
import { respond } from './respond.ts'
import { Runtime } from './runtime.ts'

/*
 * browser ─▶ this server ─▶ the Worker, in workerd ─▶ BlobServer
 *               │                                        │
 *               └────────── LiveSite's snapshot ─────────┘
 *
 * This server holds the port, so the Worker can be replaced, or fail to start, behind it.
 */

export interface DevServer {
  /** The site's home page, once the first bundle is made or has failed. Requests before that wait. */
  ready: Promise<URL>
  /** Whether the flags or the configuration ask for a browser to be opened. */
  opensBrowser: boolean
  close(): Promise<void>
}

/** `port`, `host`, `livereload` and `open_url` are read once, at the start. */
function serverSettings(options: SiteOptions): Pick<LoadedConfig, 'config' | 'destination'> {
  try {
    return loadConfig(options)
  } catch (error) {
    if (!realPathOf(options.root)) throw error
    // A broken configuration is shown in the browser.
    return { config: { ...DEFAULT_CONFIG, ...options.overrides }, destination: join(options.root, '_site') }
  }
}

export async function startDevServer(given: SiteOptions, log: DevLog): Promise<DevServer> {
  const options = { ...given, root: realPathOf(given.root) ?? given.root }
  const { config: settings, destination } = serverSettings(options)
  const { host, port: wanted } = addressIn(settings)
  const server = createServer()
  const blobs = new BlobServer()
  const blobPort = await blobs.listen()
  // Nothing is awaited after this, so no request comes before its handler.
  const port = await listen(server, { host, port: wanted }).catch(async (error) => {
    await blobs.close()
    throw error
  })

  const runtime = new Runtime(blobPort, log)
  const url = originOf({ host: host === '127.0.0.1' ? 'localhost' : host, port })
  const overrides = { ...options.overrides, ...(options.environment === 'development' && { url }) }
  const site = new LiveSite({ ...options, overrides }, destination, runtime, log)
  const reload = settings.livereload === false ? undefined : new LiveReload(server)
  site.onSnapshot = ({ version }) => reload?.announce(version)
  server.on('request', (request, response) => {
    respond(request, response, { site, blobs, livereload: reload !== undefined, log }).catch(() => response.destroy())
  })

  return {
    ready: site
      .current()
      .then(({ bundle }) => new URL(`${bundle?.editions[0].manifest.baseurl ?? ''}/`, originOf({ host, port }))),
    opensBrowser: settings.open_url === true,
    async close() {
      site.close()
      reload?.close()
      await Promise.all([stop(server), runtime.close(), blobs.close()])
    },
  }
}
