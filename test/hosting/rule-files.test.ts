import assert from 'node:assert/strict'
import { test } from 'node:test'
import { makeBundle } from '../../content-bundler/bundler.ts'
import { layOutAssets } from '../../content-bundler/emit/worker/asset-layout.ts'
import { isUnchanged } from '../../src/hosting/conditions.ts'
import { build, open, page, recordingLog } from '../support/site.ts'
import { serve } from '../support/worker.ts'

const INCLUDED = { '_config.yml': 'include: [_headers, _redirects]' }

async function bundleWithLog(files) {
  const log = recordingLog()
  return { log, bundle: await makeBundle(await open({ ...INCLUDED, ...files }, { log }), 'store') }
}

async function answers(site, expected) {
  for (const [path, wanted] of Object.entries(expected)) {
    const response = await site.get(path)
    assert.equal(
      `${response.status} ${response.headers.get('Location') ?? (await response.text()).trim()}`,
      wanted,
      path,
    )
  }
}

test("a file in Netlify's form is read as Netlify reads it, however long it is", async (t) => {
  const many = Array.from({ length: 3000 }, (_, index) => `/p/${index} /q/${index}`)
  const site = await serve(t, {
    ...INCLUDED,
    _redirects: [
      'https://old.example/* https://example.com/:splat 301!',
      '/kept /elsewhere',
      '/forced /elsewhere 302!',
      '/two /without',
      '/two/ /with',
      '/slash /slash/',
      ...many,
      '/gone /fr/lost.html 410',
      '/fr/* /fr/lost.html 404',
    ].join('\n'),
    'kept.html': page('kept'),
    'forced/index.html': page('forced'),
    'fr/index.html': page('accueil'),
    'fr/lost.html': page('perdu'),
  })
  await answers(site, {
    'https://old.example/kept?a': '301 https://example.com/kept?a',
    '/kept': '200 kept',
    '/forced/': '302 /elsewhere',
    '/two': '301 /without',
    '/two/': '301 /with',
    '/slash/': '404 Not found',
    '/p/2999': '301 /q/2999',
    '/gone': '410 perdu',
    '/fr/': '200 accueil',
    '/fr/rien': '404 perdu',
  })
})

test('each line that has no effect is named, and the others hold', async () => {
  const { log, bundle } = await bundleWithLog({
    _headers: 'X-Early: 1\n/a\n  X-Good: 1\n  no colon\n  Content-Length: 1\n  X-Name: é\n/*/*\n  X-Lost: 1',
    _redirects:
      '# a comment\n/one\n/a /b 999\n/api/* https://api.example/:splat 200\n/s id=:id /b\n/ /de 302 Language=de\n/ok /b',
  })
  const places = log.warnings.map((warning) => warning.split(': ')[0])
  assert.deepEqual(places, [
    ...[1, 4, 5, 6, 7].map((line) => `_headers:${line}`),
    ...[2, 3, 4, 5, 6].map((line) => `_redirects:${line}`),
  ])
  const { headers, redirects } = bundle.editions[0].manifest.hosting
  assert.deepEqual(headers, [{ pattern: '/a', set: [['x-good', '1']], unset: [] }])
  assert.deepEqual(Object.keys(redirects.exact.entries), ['/ok'])
})

test('a line that keeps readers out is an error, and its password is sent to nobody', async () => {
  const { log, bundle } = await bundleWithLog({
    _headers: '/secret/*\n  Basic-Auth: ada:word',
    _redirects: page('\n/admin/* 200! Role=admin'),
  })
  assert.equal(log.errors.length, 2)
  assert.match(log.errors[0], /^_headers:2: .*no password/)
  assert.match(log.errors[1], /^_redirects: Line \d of this page's output .*no roles/)
  assert.doesNotMatch(JSON.stringify(bundle.editions[0].manifest) + layOutAssets(bundle).headers, /ada:word/)
})

test('a file that Jekyll passes over has no effect, and that is said', async () => {
  const { log, bundle } = await bundleWithLog({
    '_config.yml': 'exclude: [_headers]',
    _headers: '',
    _redirects: '/a /b',
  })
  assert.equal(bundle.editions[0].manifest.hosting.redirects, undefined)
  assert.equal(log.warnings.length, 1)
  assert.match(log.warnings[0], /^_redirects: .*Add _redirects to "include"/s)
})

test('build writes both files, as Jekyll does', async () => {
  const { files } = await build({ ...INCLUDED, _headers: '/*\n  A: b', _redirects: page('/a /{{ 1 | plus: 1 }}') })
  assert.deepEqual(files, { _headers: '/*\n  A: b', _redirects: '/a /2' })
})

test('files get their headers past the limits of Workers Assets too', async (t) => {
  const names = Array.from({ length: 105 }, (_, index) => `f${index}.txt`)
  const long = 'x'.repeat(3000)
  const site = await serve(t, {
    ...INCLUDED,
    ...Object.fromEntries([...names, 'a-long.txt'].map((name) => [name, name])),
    _headers: [...names.map((name) => `/${name}\n  X-Name: ${name}`), `/a-long.txt\n  X-Name: ${long}`].join('\n'),
  })
  assert.equal(layOutAssets(site.bundle).direct.size, 99)
  for (const name of names) assert.equal((await site.get(`/${name}`)).headers.get('X-Name'), name)
  assert.equal((await site.get('/a-long.txt')).headers.get('X-Name'), long)
})

test("the site's own host is that of CNAME, or else of url, unless the redirect is off", async () => {
  const hostsOf = async (files) => (await bundleWithLog(files)).bundle.editions[0].manifest.hosting.hosts
  const config = 'url: https://example.com\nedgewick: {jekyll: 4'
  assert.deepEqual(await hostsOf({ '_config.yml': `${config}}`, CNAME: 'WWW.example.com\r\n' }), ['www.example.com'])
  assert.deepEqual(await hostsOf({ '_config.yml': `${config}, www_redirect: false}` }), [])
  const withRoutes = (routes) => hostsOf({ '_config.yml': `${config}}`, 'wrangler.toml': `routes = [${routes}]` })
  assert.deepEqual(await withRoutes('{ pattern = "www.example.com/*", zone_name = "example.com" }'), [])
  assert.deepEqual(await withRoutes('"www.example.com/*", "example.com/*"'), ['example.com'])
})

test('a site whose clock is frozen has no Last-Modified, which would outlast its edits', async (t) => {
  const site = await serve(t, { '_config.yml': 'time: 2024-01-01', 'index.html': page('home'), 'a.txt': 'a' })
  for (const path of ['/', '/', '/a.txt']) {
    const { status, headers } = await site.get(path, {
      headers: { 'If-Modified-Since': 'Mon, 01 Jan 2024 00:00:00 GMT' },
    })
    assert.deepEqual([status, headers.get('Last-Modified')], [200, null])
  }
})

test('after a rollback, the date of the withdrawn deploy does not count as current', () => {
  const given = new Headers({ 'Last-Modified': 'Mon, 01 Jan 2024 00:00:00 GMT' })
  assert.equal(isUnchanged(new Headers({ 'If-Modified-Since': 'Tue, 02 Jan 2024 00:00:00 GMT' }), given), false)
})

test('a body that a response hook replaces does not keep the date of the page', async (t) => {
  const hook = (plugin) =>
    plugin.hook('requests', 'response', (response, { request }) =>
      request.url.endsWith('?mine') ? new Response('mine', response) : undefined,
    )
  const site = await serve(t, { 'index.html': page('home'), '_plugins/hook.js': `export default ${hook}` })
  assert.notEqual((await site.get('/')).headers.get('Last-Modified'), null)
  assert.equal((await site.get('/?mine')).headers.get('Last-Modified'), null)
})
