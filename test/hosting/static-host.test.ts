import assert from 'node:assert/strict'
import { request } from 'node:http'
import { buffer } from 'node:stream/consumers'
import { test } from 'node:test'
import { makeBundle } from '../../content-bundler/bundler.ts'
import { layOutAssets } from '../../content-bundler/emit/worker/asset-layout.ts'
import { KV_BINDING } from '../../src/bundle/kv-format.ts'
import { PASSWORD_SECRET } from '../../src/worker/preview.ts'
import { startDev } from '../support/dev.ts'
import { open, page } from '../support/site.ts'
import { serve, serveThrough } from '../support/worker.ts'

const FILM = Buffer.from(Uint8Array.from({ length: 2_000_000 }, (_, at) => at % 251))
const SITE = {
  '_config.yml': 'url: https://example.com\ninclude: [_headers, _redirects]\nmoved: [a, b]',
  _headers: [
    '/open/*',
    '  ! X-Frame-Options',
    '  Access-Control-Allow-Origin: https://friend.example',
    '/*',
    '  X-Frame-Options: DENY',
    '  Link: </all>',
    '/fonts/:file',
    '  Cache-Control: public, max-age=604800',
    '  Link: </about/:file>',
    '/private/',
    '  Cache-Control: no-store',
    '/café/*',
    '  X-Menu: yes',
  ].join('\r\n'),
  _redirects: page(
    [
      '{% for name in site.moved %}/old-{{ name }} /{{ name }}/ 301\n{% endfor %}',
      '/shadowed.txt /  # a rule wins over a file',
      '/blog/* /notes/:splat?from=blog 308',
      '/go/* /:splat',
      '/team/:name https://people.example/:name/',
      '/app/* /app/ 200',
      '/logo /fonts/a.txt 200',
    ].join('\n'),
  ),
  'index.html': page('home'),
  '404.html': page('lost'),
  'private/index.html': page('private'),
  'open/index.html': page('open'),
  'open/a.txt': 'open',
  'café/a.txt': 'menu',
  'app/index.html': page('app'),
  'app/main.js': 'script',
  'fonts/a.txt': 'font',
  'shadowed.txt': 'file',
  'talk.mp3': '0123456789',
  'film.mp4': FILM,
}

const WAYS = {
  assets: async (t) => (await serve(t, SITE)).url,
  kv: async (t) =>
    (await serveThrough(t, SITE, 'kv', { kvNamespaces: [KV_BINDING] }, { workerName: 'a', workerId: 'b' })).url,
  preview: async (t) => (await serveThrough(t, SITE, 'preview')).url,
  dev: async (t) => (await startDev(t, SITE, { environment: 'production' })).origin,
}

/** Not `fetch`, which sets the host itself and adds headers to a conditional request. */
function ask(origin, path, headers = {}, method = 'GET') {
  return new Promise((resolve, reject) => {
    const onResponse = async (response) => {
      const body = await buffer(response)
      resolve({ status: response.statusCode, headers: response.headers, body, text: body.toString() })
    }
    request(origin, { path, headers, method, agent: false }, onResponse).on('error', reject).end()
  })
}

for (const [way, start] of Object.entries(WAYS)) {
  test(`what a static host does: ${way}`, async (t) => {
    const origin = await start(t)
    const get = (...parts) => ask(origin, ...parts)

    await t.test('pages and files get their headers, from the cache too', async () => {
      const expected = {
        '/': { 'access-control-allow-origin': '*', 'x-frame-options': 'DENY', link: '</all>' },
        '/fonts/a.txt': {
          'access-control-allow-origin': '*',
          'cache-control': 'public, max-age=604800',
          link: '</all>, </about/a.txt>',
        },
        '/open/': { 'access-control-allow-origin': 'https://friend.example', 'x-frame-options': undefined },
        '/open/a.txt': { 'access-control-allow-origin': 'https://friend.example', 'x-frame-options': undefined },
        '/caf%C3%A9/a.txt': { 'x-menu': 'yes' },
        '/private/': { 'cache-control': 'no-store', 'edgewick-headers': undefined },
        '/fonts/none.txt': { 'cache-control': 'no-store', link: '</all>, </about/none.txt>' },
        '/none': { link: '</all>' },
      }
      for (const [path, wanted] of [...Object.entries(expected), ...Object.entries(expected)]) {
        const { headers } = await get(path)
        assert.deepEqual(Object.fromEntries(Object.keys(wanted).map((name) => [name, headers[name]])), wanted, path)
      }
      assert.equal((await get('/private/')).headers['cache-status'], 'edgewick; hit')
    })

    await t.test('redirects', async () => {
      const expected = {
        '/old-a?x=1': '301 /a/?x=1',
        '/old-b/': '301 /b/',
        '/shadowed.txt': '302 /',
        '/blog/2020/caf%C3%A9?x=1': '308 /notes/2020/caf%C3%A9?from=blog',
        '/team/ada': '302 https://people.example/ada/',
        '/go/%2Fother.example': '302 /other.example',
        '/go/%5Cother.example': '302 /%5Cother.example',
        '/app/any/thing': '200 app',
        '/app/main.js': '200 script',
        '/logo': '200 font',
        '/team/ada/more': '404 lost',
        '/_redirects': '404 lost',
        '/_headers': '404 lost',
      }
      for (const [path, wanted] of Object.entries(expected)) {
        const { status, headers, text } = await get(path)
        assert.equal(`${status} ${headers.location ?? text}`, wanted, path)
      }
    })

    await t.test('www leads to the domain of the site', async () => {
      const { status, headers } = await get('/open/?a=1', { Host: 'www.example.com' })
      assert.deepEqual([status, headers.location], [301, 'https://example.com/open/?a=1'])
      assert.equal((await get('/open/', { Host: 'example.com' })).status, 200)
      assert.equal((await get('/open/', { Host: 'www.other.example' })).status, 200)
    })

    await t.test('dates', async () => {
      const modified = (await get('/')).headers['last-modified']
      assert.ok(Math.abs(Date.now() - Date.parse(modified)) < 600_000)
      assert.equal((await get('/fonts/a.txt')).headers['last-modified'], modified)
      const earlier = new Date(Date.parse(modified) - 1000).toUTCString()
      for (const path of ['/', '/talk.mp3']) {
        assert.equal((await get(path, { 'If-Modified-Since': modified })).status, 304)
        assert.equal((await get(path, { 'If-Modified-Since': earlier })).status, 200)
        assert.equal((await get(path, { 'If-Modified-Since': 'never' })).status, 200)
        assert.equal((await get(path, { 'If-Modified-Since': modified, 'If-None-Match': '"other"' })).status, 200)
      }
    })

    await t.test('ranges', async () => {
      const whole = await get('/talk.mp3', {}, 'HEAD')
      assert.deepEqual([whole.headers['accept-ranges'], whole.headers['content-length']], ['bytes', '10'])
      const expected = [
        [{ Range: 'bytes=2-4' }, 206, 'bytes 2-4/10', '234'],
        [{ Range: 'bytes=-3' }, 206, 'bytes 7-9/10', '789'],
        [{ Range: 'bytes=0-' }, 206, 'bytes 0-9/10', '0123456789'],
        [{ Range: 'bytes=8-99', 'If-Range': whole.headers.etag }, 206, 'bytes 8-9/10', '89'],
        [{ Range: 'bytes=2-4', 'If-Range': '"other"' }, 200, undefined, '0123456789'],
        [{ Range: 'bytes=0-1,4-5' }, 200, undefined, '0123456789'],
      ]
      for (const [asked, ...wanted] of expected) {
        const { status, headers, text } = await get('/talk.mp3', asked)
        assert.deepEqual([status, headers['content-range'], text], wanted)
        assert.equal(headers['content-length'], String(text.length))
      }
      const past = await get('/talk.mp3', { Range: 'bytes=10-' })
      assert.deepEqual([past.status, past.headers['content-range']], [416, 'bytes */10'])

      for (const [start, end] of [
        [70_000, 300_000],
        [1_500_000, 1_999_999],
        [1, 600_000],
      ]) {
        const { status, headers, body } = await get('/film.mp4', { Range: `bytes=${start}-${end}` })
        assert.deepEqual([status, headers['content-length']], [206, String(end - start + 1)])
        assert.ok(body.equals(FILM.subarray(start, end + 1)))
      }
    })
  })
}

test('only the files that need the Worker go through it', async () => {
  const { direct } = layOutAssets(await makeBundle(await open(SITE), 'store'))
  assert.deepEqual([...direct.keys()].sort(), ['/app/main.js', '/café/a.txt', '/fonts/a.txt', '/open/a.txt'].sort())
})

test('a late range is read from the store once, and is right where the edge cache keeps nothing', async (t) => {
  const main = `
    import worker from './worker.js'
    const put = caches.default.put.bind(caches.default)
    export default {
      async fetch(request, { ASSETS }) {
        let reads = 0
        caches.default.put = request.url.includes('uncached') ? async () => {} : put
        const response = await worker.fetch(request, { ASSETS: { fetch: (url) => (reads++, ASSETS.fetch(url)) } })
        response.headers.set('X-Reads', reads)
        return response
      },
    }`
  const site = await serve(t, { 'film.mp4': FILM }, { worker: { main } })
  const readsFor = async (url) => {
    const response = await site.get(url, { headers: { Range: 'bytes=1900000-1900009' } })
    assert.deepEqual(Buffer.from(await response.arrayBuffer()), FILM.subarray(1_900_000, 1_900_010))
    return Number(response.headers.get('X-Reads'))
  }
  assert.ok((await readsFor('/film.mp4')) > 0)
  assert.equal(await readsFor('/film.mp4'), 0)
  assert.ok((await readsFor('https://uncached.example/film.mp4')) > 0)
})

test('a preview with a password is open to no other origin', async (t) => {
  const { get } = await serveThrough(t, SITE, 'preview', { bindings: { [PASSWORD_SECRET]: 'word' } })
  for (const path of ['/', '/open/a.txt']) {
    const { status, headers } = await get(path, { headers: { Authorization: `Basic ${btoa('user:word')}` } })
    assert.deepEqual([status, headers.get('Access-Control-Allow-Origin')], [200, null])
  }
})

test('in dev, _headers gives a browser no lasting copy', async (t) => {
  const { origin } = await startDev(t, { ...SITE, 'fonts/b.css': page('b {}') })
  for (const path of ['/fonts/a.txt', '/fonts/b.css']) {
    assert.equal((await ask(origin, path, { 'Sec-Fetch-Dest': 'style' })).headers['cache-control'], 'no-cache')
  }
})
