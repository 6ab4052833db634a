import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { convertV4MiniflareOptions, Miniflare } from 'miniflare'
import { makeBundle } from '../../content-bundler/bundler.ts'
import { layOutAssets } from '../../content-bundler/emit/worker/asset-layout.ts'
import { buildWorkerScript, COMPATIBILITY_DATE } from '../../content-bundler/emit/worker/script/worker-script.ts'
import { writeBundle } from '../../content-bundler/emit/worker/write-bundle.ts'
import { open, recordingLog, temporaryFolder } from './site.ts'

/** The environment in which wrangler and Miniflare call nobody. */
export const OFFLINE = {
  WRANGLER_SEND_METRICS: 'false',
  WRANGLER_SEND_ERROR_REPORTS: 'false',
  WRANGLER_HIDE_BANNER: 'true',
  WRANGLER_NO_SKILLS_UPDATE_PROMPTS: 'true',
  CLOUDFLARE_CF_FETCH_ENABLED: 'false',
}
Object.assign(process.env, OFFLINE)

/** Runs `edgewick bundle` in this process. Gives `{ folder, bundle, log }`. The purpose `dev` keeps heavy pages lazy. */
export async function bundle(site, { folder = temporaryFolder(), purpose = 'store', settings, ...options } = {}) {
  const log = recordingLog()
  const made = await makeBundle(await open(site, { ...options, log }), purpose)
  await writeBundle(made, folder, { settings })
  return { folder, bundle: made, log }
}

/** What wrangler.toml says, for a folder that `bundle` wrote. `main` is the text of a module to run instead of worker.js. */
export function workerOptions(folder, { main, ...more } = {}) {
  const scripts = ['worker.js', ...readdirSync(folder).filter((name) => /^engine-.*\.js$/.test(name))]
  return convertV4MiniflareOptions({
    cf: false,
    compatibilityDate: COMPATIBILITY_DATE,
    modulesRoot: folder,
    modules: [
      ...(main ? [{ type: 'ESModule', path: join(folder, 'main.js'), contents: main }] : []),
      ...scripts.map((name) => ({ type: 'ESModule', path: join(folder, name) })),
    ],
    assets: {
      directory: join(folder, 'assets'),
      binding: 'ASSETS',
      run_worker_first: ['/_edgewick/*'],
      routerConfig: { has_user_worker: true },
      assetConfig: { html_handling: 'none', not_found_handling: 'none' },
    },
    ...more,
  })
}

/** Starts a bundled site in workerd, until the test ends. `logs` holds what the Worker prints. */
export async function startWorker(test, folder, options = {}) {
  const logs = []
  const handleStructuredLogs = ({ message }) => logs.push(message)
  const miniflare = new Miniflare(workerOptions(folder, { handleStructuredLogs, ...options }))
  test.after(() => miniflare.dispose())
  const url = await miniflare.ready
  const get = (path, init = {}) =>
    miniflare.dispatchFetch(path.startsWith('/') ? `https://example.com${path}` : path, { redirect: 'manual', ...init })
  return { miniflare, url, logs, get, text: async (path) => (await get(path)).text() }
}

/** Bundles a site and starts it in workerd. `test` is the test's context, or `{ after }`. */
export async function serve(test, site, { worker, ...options } = {}) {
  const bundled = await bundle(site, options)
  return { ...bundled, ...(await startWorker(test, bundled.folder, worker)) }
}

/** The same through another of the Worker's entries, with every file behind the Worker. */
export async function serveThrough(test, site, entry, options, settings) {
  const [made, folder] = [await makeBundle(await open(site), 'store'), temporaryFolder()]
  const script = await buildWorkerScript(entry, made.project.plugins)
  await writeBundle(made, folder, { script, settings, layout: layOutAssets(made, { allPrivate: true }) })
  return startWorker(test, folder, options)
}

/** The address at which a file of `build`'s output is served. */
export function addressOf(file) {
  return `/${file
    .replace(/(^|\/)index\.html$/, '$1')
    .split('/')
    .map(encodeURIComponent)
    .join('/')}`
}

/** Waits until `check` gives something, for at most a minute. */
export async function eventually(check) {
  for (const deadline = Date.now() + 60_000; ; await new Promise((resolve) => setTimeout(resolve, 50))) {
    try {
      const result = await check()
      if (result) return result
      throw new Error(`This never came true: ${check}`)
    } catch (error) {
      if (Date.now() > deadline) throw error
    }
  }
}
