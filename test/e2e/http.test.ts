import assert from 'node:assert/strict'
import { readdirSync } from 'node:fs'
import { request } from 'node:http'
import { join } from 'node:path'
import { after, test } from 'node:test'
import { page } from '../support/site.ts'
import { eventually, serve } from '../support/worker.ts'

const site = await serve(
  { after },
  {
    '_config.yml': 'title: SECRET config\nexclude: [private.txt]\ncollections: {notes: {output: false}}',
    'index.html': page('home'),
    'a.html': page('page a'),
    'dir/index.md': page('in dir'),
    'plain/index.html': 'static index',
    'static.html': 'static page',
    'café au lait.html': page('accents'),
    '100%+#.html': page('symbols'),
    'fresh.html': page('fresh'),
    '404.html': page('lost'),
    'fr/404.html': page('perdu'),
    'feed.xml': page('<feed/>'),
    'data.json': page('{}'),
    'style.scss': page('a { b { color: red } }'),
    'logo.svg': '<svg/>',
    'broken.html': page('fine\n{% include SECRET-missing.html %}'),
    'private.txt': 'SECRET',
    'hidden.md': page('SECRET', { published: false }),
    '_drafts/draft.md': page('SECRET'),
    '_posts/2999-01-01-future.md': page('SECRET'),
    '_notes/note.md': page('SECRET'),
    '_notes/file.txt': 'SECRET',
    '_data/keys.yml': 'key: SECRET',
    '_includes/part.html': 'SECRET',
    '_layouts/default.html': 'SECRET',
    '.env': 'SECRET',
  },
)

async function answer(path, init) {
  const response = await site.get(path, init)
  return [response.status, response.headers.get('Location') ?? (await response.text())]
}

test('routes as GitHub Pages does', async () => {
  const routes = {
    '/': [200, 'home'],
    '/index.html': [200, 'home'],
    '/a': [200, 'page a'],
    '/a.html?x=1': [200, 'page a'],
    '/a/': [404, 'lost'],
    '/dir': [301, '/dir/'],
    '/dir?x=1': [301, '/dir/?x=1'],
    '/dir/': [200, '<p>in dir</p>\n'],
    '/plain': [301, '/plain/'],
    '/plain/': [200, 'static index'],
    '/static': [200, 'static page'],
    '/caf%C3%A9%20au%20lait': [200, 'accents'],
    '/cafe%CC%81%20au%20lait.html': [200, 'accents'],
    '/100%25+%23.html': [200, 'symbols'],
    '/nowhere': [404, 'lost'],
    '/%E0%A4%A': [404, 'lost'],
    '/fr/deep/down': [404, 'perdu'],
    '//dir': [301, '/dir/'],
    '/constructor': [404, 'lost'],
  }
  for (const [path, expected] of Object.entries(routes)) assert.deepEqual(await answer(path), expected, path)
})

test('gives each file its content type', async () => {
  const types = {
    '/a': 'text/html',
    '/feed.xml': 'application/xml',
    '/data.json': 'application/json',
    '/style.css': 'text/css',
    '/logo.svg': 'image/svg+xml',
  }
  for (const [path, type] of Object.entries(types)) {
    assert.equal((await site.get(path)).headers.get('Content-Type').split(';')[0], type, path)
  }
})

test('caches by host and path, and not by query', async () => {
  const status = async (url) => (await site.get(url)).headers.get('Cache-Status')
  assert.equal(await status('/fresh'), 'edgewick; fwd=miss')
  assert.equal(await status('/fresh'), 'edgewick; hit')
  assert.equal(await status('/fresh?utm=1'), 'edgewick; hit')
  assert.equal(await status('https://other.example/fresh'), 'edgewick; fwd=miss')
})

test('answers HEAD, conditional requests and other methods', async () => {
  const { headers } = await site.get('/a')
  const etag = headers.get('ETag')
  assert.equal(headers.get('Cache-Control'), 'public, max-age=0, must-revalidate')
  const head = await site.get('/a', { method: 'HEAD' })
  assert.deepEqual([head.status, head.headers.get('ETag'), await head.text()], [200, etag, ''])
  for (const known of [etag, `"other", W/${etag.replace('W/', '')}`, '*']) {
    assert.deepEqual(await answer('/a', { headers: { 'If-None-Match': known } }), [304, ''])
  }
  assert.deepEqual(await answer('/a', { headers: { 'If-None-Match': '"other"' } }), [200, 'page a'])
  const post = await site.get('/a', { method: 'POST', body: 'x' })
  assert.deepEqual([post.status, post.headers.get('Allow')], [405, 'GET, HEAD'])
})

test('a page that fails gives a bare 500, is logged, and is not cached', async () => {
  for (const attempt of [1, 2]) {
    const response = await site.get('/broken')
    assert.deepEqual([response.status, response.headers.get('Cache-Control')], [500, 'no-store'])
    assert.doesNotMatch(await response.text(), /SECRET|broken/)
    await eventually(() => site.logs.filter((line) => line.includes('broken.html:5')).length === attempt)
  }
  assert.deepEqual(await answer('/a'), [200, 'page a'])
})

/** `fetch` would tidy the path before sending it. */
function rawGet(path) {
  return new Promise((resolve, reject) => {
    const sent = request({ host: site.url.hostname, port: site.url.port, path }, async (response) => {
      const body = Buffer.concat(await response.toArray()).toString()
      resolve(response.headers.location ? rawGet(response.headers.location) : { status: response.statusCode, body })
    })
    sent.on('error', reject).end()
  })
}

test('no source, draft or blob can be fetched, by any spelling', async () => {
  const blobs = readdirSync(join(site.folder, 'assets/_edgewick')).map((name) => `_edgewick/${name}`)
  assert.ok(blobs.length > 2)
  const sources =
    '_config.yml private.txt hidden.md hidden.html dir/index.md style.scss _drafts/draft.md 2999/01/01/future.html _posts/2999-01-01-future.md _notes/note.md notes/note.html notes/file.txt _data/keys.yml _includes/part.html _layouts/default.html .env worker.js'
  const spellings = [
    (path) => `/${path}`,
    (path) => `//${path}`,
    (path) => `/./${path}`,
    (path) => `/dir/../${path}`,
    (path) => `/dir/%2e%2e/${path}`,
    (path) => `/dir%2F..%2F${path}`,
    (path) => `/%${path.charCodeAt(0).toString(16)}${path.slice(1)}`,
    (path) => `/%25${path.charCodeAt(0).toString(16)}${path.slice(1)}`,
    (path) => `/${path.replace('/', '%2F')}`,
    (path) => `/${path.replace('/', '//')}`,
    (path) => `/${path.replace('/', '\\')}`,
    (path) => `/${path.toUpperCase()}`,
    (path) => `/${path}/`,
    (path) => `/${path}?x`,
  ]
  for (const path of [...sources.split(' '), ...blobs]) {
    for (const spell of spellings)
      assert.deepEqual(await rawGet(spell(path)), { status: 404, body: 'lost' }, spell(path))
  }
})

test('serves a site under its baseurl', async (t) => {
  const under = await serve(t, { '_config.yml': 'baseurl: /blog', 'index.html': page('home'), 'a.txt': 'text' })
  assert.equal(await under.text('/blog/'), 'home')
  assert.equal(await under.text('/blog/a.txt'), 'text')
  for (const path of ['/', '/blog']) assert.equal((await under.get(path)).headers.get('Location'), '/blog/')
  for (const path of ['/a.txt', '/blogger/']) assert.equal((await under.get(path)).status, 404)
})
