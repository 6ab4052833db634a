import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import { makeBundle } from '../../content-bundler/bundler.ts'
import { usesWorkersCache } from '../../content-bundler/commands/deploy/settings.ts'
import { KV_BINDING } from '../../src/bundle/kv-format.ts'
import { PASSWORD_SECRET } from '../../src/worker/preview.ts'
import { startDev } from '../support/dev.ts'
import { edgewick, pluginFile } from '../support/plugins.ts'
import { open, page, writeSite } from '../support/site.ts'
import { eventually, serve, serveThrough } from '../support/worker.ts'

function routes(plugin) {
  let runs = 0
  plugin.route('GET', '/posts/:index', async (request, { params, site }) => {
    const post = await site.read('posts', Number(params.index))
    return Response.json([await post.read('content'), new URL(request.url).search, ++runs])
  })
  plugin.route(['POST', 'PUT'], '/echo', async (request, { env }) => {
    const headers = { Said: `${request.method} ${env.GREETING} ${request.headers.get('Authorization')}` }
    return new Response(await request.arrayBuffer(), { status: 201, headers })
  })
  const shared = (request) => {
    const headers = request.url.endsWith('cookie') ? { 'Set-Cookie': 'a=b' } : {}
    return new Response(`${request.headers.get('Reader')} ${++runs}`, { headers })
  }
  plugin.route('GET', '/shared', shared, { cache: true })
  plugin.route('GET', '/members/*', (request) => {
    if (!request.headers.has('Member')) return new Response('No entry', { status: 403 })
  })
  plugin.route('GET', '/away', () => Response.redirect('https://example.org/', 302))
  plugin.route('GET', '/fails', () => Promise.reject(new Error('A secret reason.')))
  plugin.route('GET', '/forgets', () => 'text')
}

function hook(plugin) {
  plugin.hook('requests', 'response', (response, { request }) => {
    const reader = request.headers.get('Reader')
    if (reader === 'breaks') throw new Error('A secret reason.')
    if (reader === 'replaces') return new Response('Another body', response)
    if (reader) response.headers.append('For', reader)
  })
}

const CONTENT = {
  '_config.yml': 'baseurl: /base',
  '_posts/2024-01-01-a.md': page('*a*'),
  'index.html': page('home'),
  'folder/index.html': page(''),
  'broken.html': page('{% include none.html %}'),
  'members/page.html': page('page'),
  'members/file.txt': 'file',
}
const SITE = { ...CONTENT, '_plugins/routes.js': pluginFile(routes), '_plugins/hook.js': pluginFile(hook) }
const bindings = { GREETING: 'hello' }

const WAYS = {
  assets: (t) => serve(t, SITE, { worker: { bindings } }),
  kv: (t) => serveThrough(t, SITE, 'kv', { bindings, kvNamespaces: [KV_BINDING] }, { workerName: 'a', workerId: 'b' }),
  async preview(t) {
    const worker = await serveThrough(t, SITE, 'preview', { bindings: { ...bindings, [PASSWORD_SECRET]: 'word' } })
    assert.equal((await worker.get('/base/echo', { method: 'POST', body: 'a' })).status, 401)
    const Authorization = `Basic ${btoa('user:word')}`
    return {
      ...worker,
      get: (path, init) => worker.get(path, { ...init, headers: { ...init?.headers, Authorization } }),
    }
  },
  async dev(t) {
    const wrangler = 'name = "a"\nmain = ".edgewick/worker.js"\n[assets]\ndirectory = ".edgewick/assets"'
    const dev = await startDev(t, { ...SITE, 'wrangler.toml': wrangler, '.dev.vars': 'GREETING=hello' })
    return { ...dev, logs: dev.log.errors }
  },
}

for (const [way, start] of Object.entries(WAYS)) {
  test(`routes and response hooks, with ${way}`, async (t) => {
    const worker = await start(t)
    const get = (path, headers, init) => worker.get(`/base${path}`, { headers, ...init })
    const text = async (...args) => (await get(...args)).text()

    await t.test('a route reads the site, and runs on each request', async () => {
      assert.equal(await text('/posts/0?a'), JSON.stringify(['<p><em>a</em></p>\n', '?a', 1]))
      const again = await get('/posts/0?a')
      assert.equal((await again.json())[2], 2)
      assert.equal(again.headers.get('Cache-Control'), 'no-store')
      assert.equal((await get('/posts/0', {}, { method: 'HEAD' })).status, 200)
      assert.equal((await worker.get('/posts/0')).status, 404)
    })

    await t.test('it gets the method, the body and the bindings', async () => {
      const body = new Uint8Array([0, 255, 200, 10])
      const response = await get('/echo', {}, { method: 'PUT', body })
      assert.deepEqual([response.status, response.headers.get('Said')], [201, 'PUT hello null'])
      assert.deepEqual(new Uint8Array(await response.arrayBuffer()), body)
      const refused = await get('/echo', {}, { method: 'DELETE' })
      assert.deepEqual([refused.status, refused.headers.get('Allow')], [405, 'GET, HEAD, POST, PUT'])
    })

    await t.test('it goes before pages and files, and may pass a request on', async () => {
      for (const path of ['/members/page.html', '/members/file.txt']) {
        assert.match(await text(path, { Member: 'yes' }), /^(?:page|file)$/)
        assert.equal(await text(path), 'No entry')
        assert.equal(await text(path.replace('m', '%6d')), 'No entry')
      }
    })

    await t.test('a cached route cannot see the reader', async () => {
      const first = await text('/shared?a', { Reader: 'Ada' })
      assert.match(first, /^null \d+$/)
      assert.equal(await text('/shared?a', { Reader: 'Bob' }), first)
      assert.notEqual(await text('/shared?b'), first)
      assert.notEqual(await text('/shared?cookie'), await text('/shared?cookie'))
      if (way !== 'dev') {
        assert.notEqual(await (await worker.get('https://other.example/base/shared?a')).text(), first)
      }
    })

    await t.test("the hook runs on every response, and one reader's value reaches no other", async () => {
      const known = { 'If-None-Match': (await get('/')).headers.get('ETag') }
      for (const [status, path, headers, method] of [
        [200, '/'],
        [200, '/folder/'],
        [200, '/', {}, 'HEAD'],
        [304, '/', known],
        [301, '/folder'],
        [302, '/away'],
        [404, '/none'],
        [405, '/', {}, 'POST'],
        [200, '/shared?c'],
        [200, '/members/file.txt', { Member: 'yes' }],
        ...(way === 'dev' ? [] : [[500, '/broken.html']]),
      ]) {
        for (const reader of ['Ada', 'Bob', null]) {
          const response = await get(path, { ...headers, ...(reader && { Reader: reader }) }, { method })
          await response.arrayBuffer()
          assert.deepEqual([path, response.status, response.headers.get('For')], [path, status, reader])
          if (reader) assert.match(response.headers.get('Cache-Control'), /private|no-store/)
        }
      }
      const replaced = await get('/', { Reader: 'replaces' })
      assert.deepEqual([await replaced.text(), replaced.headers.get('ETag')], ['Another body', null])
      assert.equal(await text('/'), 'home')
    })

    await t.test('a failure names the plugin in the log alone', async () => {
      for (const [path, headers, logged] of [
        ['/fails', {}, /plugin routes \(_plugins\/routes.js:\d+\) failed in the route GET \/fails: A secret/],
        ['/forgets', {}, /the route GET \/forgets: It gave string, not a Response/],
        ['/', { Reader: 'breaks' }, /plugin hook \(_plugins\/hook.js:\d+\) failed in the hook requests:response/],
      ]) {
        const response = await get(path, headers)
        assert.equal(response.status, 500)
        if (way !== 'dev') assert.equal(await response.text(), 'This page could not be rendered.\n')
        await eventually(() => worker.logs.some((line) => logged.test(line)))
      }
    })
  })
}

describe('Workers Cache', () => {
  test('keeps no response at the path of a route', async (t) => {
    const site = { ...CONTENT, '_plugins/routes.js': pluginFile(routes) }
    const { get } = await serve(t, site, { settings: { workersCache: true } })
    const lifetime = async (path) =>
      (await get(`/base${path}`, { headers: { Member: 'yes' } })).headers.get('Cloudflare-CDN-Cache-Control')
    for (const path of ['/shared', '/posts/0', '/members/page.html']) assert.equal(await lifetime(path), 'no-store')
    assert.match(await lifetime('/'), /^max-age=\d+/)
  })

  test('is refused beside a response hook or Markdown responses', async () => {
    const config = { file: 'wrangler.toml', settings: { cache: { enabled: true } } }
    for (const [site, harm] of [
      [{ '_plugins/hook.js': pluginFile(hook) }, /one reader's response/],
      [{ '_config.yml': 'edgewick: { markdown_responses: true }' }, /Markdown to browsers/],
    ]) {
      const bundle = await makeBundle(await open(site), 'local')
      assert.throws(() => usesWorkersCache(bundle, config), harm)
    }
  })
})

test('a route that cannot work is refused at once', async () => {
  for (const [call, message] of [
    ["'FETCH', '/a', () => {}", /"FETCH" is no method/],
    ["'GET', 'a', () => {}", /"a" is no path/],
    ["'GET', '/:a{[}', () => {}", /cannot be read/],
    ["'POST', '/a', () => {}, { cache: true }", /Only a route for GET can be cached/],
    ["'GET', '/a'", /No function is given for the route GET \/a/],
  ]) {
    await assert.rejects(open({ '_plugins/a.js': pluginFile(`(plugin) => plugin.route(${call})`) }), message)
  }
})

test('build says what a static site will lack', async () => {
  const files = { ...SITE, '_config.yml': 'edgewick: { markdown_responses: true }', 'broken.html': '' }
  const { status, stderr } = await edgewick(['build'], writeSite(files))
  assert.equal(status, 0)
  assert.match(stderr, /will lack.*requests:response \(_plugins\/hook.js\).*route POST,PUT \/echo.*Markdown responses/s)
})
