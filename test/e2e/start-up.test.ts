import assert from 'node:assert/strict'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { startUpOf } from '../../content-bundler/emit/worker/start-up.ts'
import { blog, postUrl } from '../support/blog.ts'
import { pluginFile } from '../support/plugins.ts'
import { page } from '../support/site.ts'
import { bundle, serve } from '../support/worker.ts'

const rehearsed = async (made) => (await startUpOf(made)).rehearsal.urls.map((url) => new URL(url).pathname)

test('a page that was rehearsed is still rendered for its first reader', async (t) => {
  const site = await serve(t, { 'index.html': page('{{ "now" | date: "%Y" }}') })
  assert.deepEqual(await rehearsed(site.bundle), ['/index.html'])
  const response = await site.get('/')
  assert.match(response.headers.get('Cache-Status'), /miss/)
  assert.ok(Number(await response.text()) > 2020)
})

test("a site's own plugins do not run at start-up, where the clock reads 1970", async (t) => {
  const remembering = pluginFile((plugin) => {
    let [year, calls] = [undefined, 0]
    plugin.tag('year', () => {
      year ??= new Date().getFullYear()
      return `${year} ${++calls}`
    })
  })
  const site = await serve(t, { '_plugins/a.js': remembering, 'index.html': page('{% year %}') })
  assert.deepEqual(await rehearsed(site.bundle), ['/index.html'])
  assert.match(await site.text('/'), /^2\d{3} 1$/)
})

test('a page that fails at start-up leaves the Worker running, and fails for its reader', async (t) => {
  const site = await serve(t, { 'index.html': page('{% include lost.html %}'), 'a.md': page('fine') })
  assert.ok((await rehearsed(site.bundle)).includes('/index.html'))
  assert.deepEqual([(await site.get('/a.html')).status, (await site.get('/')).status], [200, 500])
})

test("a page that would use up start-up's second is not rehearsed", async () => {
  const costly = page('{% for a in (1..3000) %}{% for b in (1..3000) %}{% endfor %}{% endfor %}')
  const { bundle: made } = await bundle({ 'costly.html': costly, 'light.md': page('a') }, { purpose: 'dev' })
  assert.deepEqual(await rehearsed(made), ['/light.html'])
})

const WITH_STUCK_CACHE = `
import worker from './worker.js'
caches.default.put = () => new Promise((resolve) => setTimeout(resolve, 600_000))
export default worker`

test('a reader does not wait for the cache to be written', async (t) => {
  const site = await serve(t, blog(3), { worker: { main: WITH_STUCK_CACHE } })
  assert.match(await site.text(postUrl(1)), /<h1>Notes on/)
})

test('a stylesheet that the bundler has compiled is a plain asset', async (t) => {
  const site = await serve(t, { 'style.scss': page('a { b { color: red } }'), 'lazy.css': page('{{ "a {}" }}') })
  const response = await site.get('/style.css')
  assert.equal(await response.text(), readFileSync(join(site.folder, 'assets/style.css'), 'utf8'))
  assert.equal(response.headers.get('Cache-Status'), null)
  assert.equal(response.headers.get('Access-Control-Allow-Origin'), '*')
  assert.equal(existsSync(join(site.folder, 'assets/lazy.css')), false)
  assert.equal(await site.text('/lazy.css'), 'a {}')
})
