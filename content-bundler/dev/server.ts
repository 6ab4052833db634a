import { readFile } from 'node:fs/promises'
import { watch } from 'chokidar'
import { convertV4MiniflareOptions, Miniflare, Response } from 'miniflare'
import { toProblem } from '../../src/errors.ts'
import type { Log } from '../../src/log.ts'
import { type Bundle, makeBundle } from '../bundler.ts'
import type { SiteOptions } from '../config/load.ts'
import { openProject } from '../project.ts'
import { buildWorkerScript, COMPATIBILITY_DATE, mainModule } from '../script/worker-script.ts'

export interface DevServer {
  url: URL
  close(): Promise<void>
}

async function answer(path: string, pending: Promise<Bundle>): Promise<Response> {
  if (path === '/release')
    return Response.json(
      await pending.then(
        ({ release }) => ({ release }),
        (error) => ({ problem: toProblem(error) }),
      ),
    )
  const name = path.slice('/blob/'.length)
  const { blobs, editions } = await pending
  const file = blobs.has(name)
    ? undefined
    : [...editions[0].outputs.values()].find((output) => 'static' in output && output.static.blob === name)
  const bytes = file && 'static' in file ? await readFile(file.static.source) : blobs.get(name)
  return new Response(bytes, { status: bytes ? 200 : 404 })
}

/** Serves a site through workerd, from the bundler's memory. */
export async function startDevServer(
  options: SiteOptions,
  { host, port }: { host: string; port: number },
  log: Log,
): Promise<DevServer> {
  const url =
    options.environment === 'development' ? { url: `http://${host === '127.0.0.1' ? 'localhost' : host}:${port}` } : {}
  const project = await openProject({ ...options, overrides: { ...options.overrides, ...url } }, log)
  let bundle = makeBundle(project, 'local')
  const [{ code, engine }] = await Promise.all([buildWorkerScript('dev', project.plugins), bundle])

  const watcher = watch(project.files.root, { ignoreInitial: true, ignored: /[/\\](?:\.git|node_modules|_site)$/ }).on(
    'all',
    (_, path) => {
      project.files.forget(path)
      bundle = makeBundle(project, 'local')
      bundle.catch((error) => log.error(toProblem(error)))
    },
  )
  const miniflare = new Miniflare(
    convertV4MiniflareOptions({
      host,
      port,
      cf: false,
      compatibilityDate: COMPATIBILITY_DATE,
      modulesRoot: '/',
      modules: [
        { type: 'ESModule', path: '/worker.js', contents: mainModule('engine.js', { engine }) },
        { type: 'ESModule', path: '/engine.js', contents: code },
      ],
      serviceBindings: { BUNDLER: (request) => answer(new URL(request.url).pathname, bundle) },
    }),
  )
  return {
    url: new URL(`${(await bundle).editions[0].manifest.baseurl}/`, await miniflare.ready),
    close: async () => void (await Promise.all([watcher.close(), miniflare.dispose()])),
  }
}
