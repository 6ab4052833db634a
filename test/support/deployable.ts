import { readFileSync } from 'node:fs'
import { init } from '../../content-bundler/commands/init/init.ts'
import { recordingLog, temporaryFolder, writeSite } from './site.ts'
import { startWorker } from './worker.ts'

/** A site after `edgewick init`, whose Worker is called "blog". */
export function deployableSite(files) {
  const root = writeSite(files, `${temporaryFolder()}/blog`)
  init(root, { install: false }, recordingLog())
  return root
}

/** A main module for `startWorker`: the request's X-Now header sets the Worker's clock. */
export const WITH_CLOCK = `
import worker from './worker.js'
const realNow = Date.now
export default {
  fetch(request, bindings) {
    const now = request.headers.get('X-Now')
    Date.now = now ? () => Date.parse(now) : realNow
    return worker.fetch(request, bindings)
  },
}`

/** What a bundle's worker.js starts the engine with. */
export function settingsOf(folder) {
  return JSON.parse(/start\((.*)\)/s.exec(readFileSync(`${folder}/worker.js`, 'utf8'))[1])
}

let probes = 0

/**
 * Runs the engine in `folder`, as if each request met a new isolate and an empty edge cache. A request may bring other
 * `settings`, and the folder `within` the assets that stands for all of them.
 */
export async function startColdWorker(test, folder, options) {
  const main = `
    import start from './engine-${settingsOf(folder).engine}.js'
    export default {
      fetch(request, bindings) {
        const { settings, within } = JSON.parse(request.headers.get('X-Probe'))
        const ASSETS = { fetch: (url) => bindings.ASSETS.fetch(new URL(within + new URL(url).pathname, url)) }
        return start(settings).fetch(request, { ...bindings, ASSETS })
      },
    }`
  const worker = await startWorker(test, folder, { main, ...options })
  const probe = async (path, { settings = settingsOf(folder), within = '' } = {}) => {
    const headers = { 'X-Probe': JSON.stringify({ settings, within }) }
    const response = await worker.get(`https://probe-${probes++}.example${path}`, { headers })
    return `${response.status} ${(await response.text()).trim()}`
  }
  return { ...worker, probe }
}
