import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, readFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { delimiter, join } from 'node:path'
import { test } from 'node:test'
import { AS_BROWSER, launch } from '../support/dev.ts'
import { page, writeSite } from '../support/site.ts'
import { eventually } from '../support/worker.ts'

const skip = process.platform === 'win32'
const root = writeSite({ '_config.yml': 'port: 0', 'index.html': page('home') })
const textAt = async (url, init) => (await fetch(url, init)).text()

function start(t, args, options) {
  const launched = launch(args, options)
  t.after(() => launched.child.kill())
  return launched
}

/** Those still running. */
function processes() {
  const lines = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,stat=,comm='], { encoding: 'utf8' }).trim().split('\n')
  return lines
    .map((line) => line.trim().split(/\s+/))
    .filter(([, , state]) => !state.startsWith('Z'))
    .map(([pid, parent, , name]) => ({ pid: Number(pid), parent: Number(parent), name }))
}

function descendants(pid, all = processes()) {
  return all.filter(({ parent }) => parent === pid).flatMap((child) => [child, ...descendants(child.pid, all)])
}

for (const signal of ['SIGINT', 'SIGTERM', 'SIGKILL']) {
  test(`${signal} leaves no process behind`, { skip }, async (t) => {
    const dev = start(t, ['dev', root])
    const url = await dev.url()
    assert.match(url, /^http:\/\/127\.0\.0\.1:\d+\/$/)
    assert.equal(await textAt(url), 'home')
    const started = descendants(dev.child.pid)
    assert.ok(started.some(({ name }) => name.includes('workerd')))
    dev.child.kill(signal)
    const { status, stderr } = await dev.ended
    assert.deepEqual([status, stderr], [signal === 'SIGKILL' ? null : 0, ''])
    await eventually(() => !processes().some(({ pid }) => started.some((child) => child.pid === pid)))
  })
}

test('the site comes back after workerd, or the process that runs it, has ended', { skip }, async (t) => {
  const dev = start(t, ['dev', root])
  const url = await dev.url()
  for (const find of [(all) => all.find(({ name }) => name.includes('workerd')), (all) => all[0]]) {
    const { pid } = find(descendants(dev.child.pid))
    process.kill(pid)
    await eventually(() => !processes().some((other) => other.pid === pid))
    await eventually(async () => (await textAt(url)) === 'home')
  }
})

test("a plugin's stray rejection is printed, and the server goes on", async (t) => {
  const plugin = "export default (plugin) => plugin.generator(() => void Promise.reject(new Error('stray')))"
  const dev = start(t, ['dev', '--port', '0', writeSite({ 'index.html': 'home', '_plugins/stray.js': plugin })])
  assert.equal(await textAt(await dev.url()), 'home')
  dev.child.kill()
  assert.match((await dev.ended).stderr, /error: stray/)
})

test('a port in use, a bad port and a missing folder are clear errors', async (t) => {
  const taken = createServer().listen(0, '127.0.0.1')
  t.after(() => taken.close())
  await once(taken, 'listening')
  const { port } = taken.address()
  for (const [args, message] of [
    [[root, '--port', `${port}`], new RegExp(`^error: Port ${port} on 127.0.0.1 is in use.\n.*--port`)],
    [[root, '--port', '70000'], /^error: "70000" is not a port/],
    [[join(root, 'missing')], /^error: The folder .*missing does not exist/],
  ]) {
    const { status, stderr } = await launch(['dev', ...args]).ended
    assert.equal(status, 1)
    assert.match(stderr, message)
  }
})

test('serve is dev, and takes --open-url and --no-livereload', { skip }, async (t) => {
  const opener = '#!/bin/sh\necho "$1" > "$(dirname "$0")/opened"\n'
  const bin = writeSite({ browser: opener, open: opener })
  for (const name of ['browser', 'open']) chmodSync(join(bin, name), 0o755)
  const env = { PATH: bin + delimiter + process.env.PATH, BROWSER: join(bin, 'browser'), DE: 'generic' }
  const url = await start(t, ['serve', root, '--open-url', '--no-livereload', '--baseurl', '/b'], { env }).url()
  assert.match(url, /\/b\/$/)
  await eventually(() => readFileSync(join(bin, 'opened'), 'utf8') === `${url}\n`)
  assert.equal(await textAt(url, AS_BROWSER), 'home')
})

test('npm run dev serves the example, or a site named from where npm was run', async (t) => {
  const options = { script: 'examples/serve.ts', env: { INIT_CWD: writeSite({ 'mine/index.html': 'mine' }) } }
  assert.match(await textAt(await start(t, ['--port', '0'], options).url()), /hello-from-the-edge/)
  assert.equal(await textAt(await start(t, ['--port', '0', 'mine'], options).url()), 'mine')
})
