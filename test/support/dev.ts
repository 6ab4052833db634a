import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { startDevServer } from '../../content-bundler/commands/dev/server.ts'
import { CHECKOUT, recordingLog, writeSite } from './site.ts'
import { eventually } from './worker.ts'

/** What a browser sends when it asks for a page. */
export const AS_BROWSER = { headers: { Accept: 'text/html,*/*;q=0.8' } }

/** Linux reports an edit before the write returns, so there `check` must pass at once. */
export function afterEdit(check) {
  return process.platform === 'linux' ? check() : eventually(() => check().then(() => true))
}

/** Runs `edgewick dev` in this process until the test ends. `site` is a folder or `{ path: content }`. */
export async function startDev(test, site, { environment = 'development', overrides = {}, configFiles } = {}) {
  const [root, log] = [typeof site === 'string' ? site : writeSite(site), recordingLog()]
  const server = await startDevServer({ root, environment, configFiles, overrides: { port: 0, ...overrides } }, log)
  test.after(() => server.close())
  const { origin } = await server.ready
  const get = (path, init) => fetch(origin + path, { redirect: 'manual', ...init })
  const text = async (path, init) => (await get(path, init)).text()
  /** `expected` is a status or a body. */
  const shows = (path, expected) =>
    afterEdit(async () => {
      const response = await get(path)
      const body = await response.text()
      assert.equal(typeof expected === 'number' ? response.status : body, expected)
    })
  return {
    root,
    origin,
    log,
    get,
    text,
    shows,
    write: (files) => writeSite(files, root),
    at: (path) => join(root, path),
  }
}

/** Runs a command of Edgewick, or another script of the checkout, in a process of its own. */
export function launch(args, { script = 'bin/edgewick.js', env = {}, ...options } = {}) {
  const child = spawn(process.execPath, [join(CHECKOUT, script), ...args], {
    env: { ...process.env, ...env },
    ...options,
  })
  const output = { stdout: '', stderr: '' }
  for (const name in output) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text
    })
  }
  return {
    child,
    ended: once(child, 'close').then(([status]) => ({ status, ...output })),
    url: () => eventually(() => /http:\S+/.exec(output.stdout)?.[0]),
  }
}
