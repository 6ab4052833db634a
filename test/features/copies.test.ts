import assert from 'node:assert/strict'
import { test } from 'node:test'
import { makeBundle } from '../../content-bundler/bundler.ts'
import { checkSite } from '../../content-bundler/commands/check/index.ts'
import { publish } from '../../content-bundler/commands/deploy/kv/publish.ts'
import { explain } from '../../content-bundler/commands/explain/explain.ts'
import { layOutAssets } from '../../content-bundler/emit/worker/asset-layout.ts'
import { buildWorkerScript } from '../../content-bundler/emit/worker/script/worker-script.ts'
import { writeBundle } from '../../content-bundler/emit/worker/write-bundle.ts'
import { renderSite } from '../../content-bundler/testing/index.ts'
import { WITH_CLOCK } from '../support/deployable.ts'
import { startDev } from '../support/dev.ts'
import { build, open, page, recordingLog, temporaryFolder, writeSite } from '../support/site.ts'
import { serve, startWorker } from '../support/worker.ts'

const SITE = {
  '_config.yml': `url: https://example.com
baseurl: /sea
word: one
permalink: /:title/
plugins: [jekyll-feed, jekyll-sitemap]`,
  '_plugins/copies.js': `export default (plugin) => {
    plugin.hook('site', 'post_read', (site) => {
      for (const word of ['two', 'three']) site.addCopy({ folder: word, config: { word } })
      for (const post of site.posts) if (post.data.word !== site.config.word) site.remove(post)
    })
    plugin.tag('file', ({ site }) => site.readFile('plain.txt'))
    plugin.tag('in_node', ({ site }) => site.config.word, { bundleTime: true })
  }`,
  'index.html': page('{{ site.word }} {{ site.posts | map: "content" | join }} {{ site.time | date: "%C" }}'),
  'file.html': page('{% file %}'),
  'node.html': page('{% in_node %}'),
  '404.html': page('lost in {{ site.word }}', { permalink: '/404.html' }),
  'plain.txt': 'plain',
  '_posts/2020-01-01-first.html': page('first', { word: 'one' }),
  '_posts/2020-01-02-second.html': page('second', { word: 'two' }),
  '_posts/2999-01-01-later.html': page('later', { word: 'three' }),
}

test('each copy is a site of its own, in the Worker as in build, and has its editions', async (t) => {
  const [{ files }, worker] = [await build(SITE), await serve(t, SITE, { worker: { main: WITH_CLOCK } })]
  const get = (path, time = '2500-01-01') => worker.get(`/sea${path}`, { headers: { 'X-Now': time } })
  const expected = {
    '/index.html': 'one first 20',
    '/two/index.html': 'two second 20',
    '/three/index.html': 'three  20',
    '/two/second/index.html': 'second',
    '/two/file/index.html': 'plain',
    '/three/node/index.html': 'three',
    '/three/plain.txt': 'plain',
  }
  for (const [path, text] of Object.entries(expected)) {
    assert.deepEqual([files[path.slice(1)], await (await get(path)).text()], [text, text], path)
  }
  for (const path of ['/two/feed.xml', '/two/sitemap.xml'])
    assert.deepEqual((await (await get(path)).text()).match(/\/(first|second|later)\//)?.[1], 'second', path)

  const lost = await get('/two/first/')
  assert.deepEqual([lost.status, await lost.text()], [404, 'lost in two'])
  assert.equal((await get('/two')).headers.get('Location'), '/sea/two/')
  assert.equal((await get('/two/three/')).status, 404)
  assert.equal((await get('/three/later/')).status, 404)
  assert.equal(await (await get('/three/', '2999-02-01')).text(), 'three later 29')
  // Only the page that needs Node is rendered ahead.
  assert.equal(Object.keys(worker.bundle.editions[0].copies[0].manifest.ahead.entries).length, 1)
})

test('the copies are published to KV with the rest, and served from there', async (t) => {
  const bundle = await makeBundle(await open(SITE), 'store')
  const [layout, folder, kv] = [layOutAssets(bundle, { allPrivate: true }), temporaryFolder(), new Map()]
  const namespace = {
    keys: async () => [...kv.keys()],
    get: async (keys) => keys.map((key) => kv.get(key)?.toString()),
    put: async (entries) => entries.map(({ key, read }) => kv.set(key, read())),
  }
  const deployWorker = async (workerId) => {
    const script = await buildWorkerScript('kv', bundle.project.plugins)
    await writeBundle(bundle, folder, { script, layout, settings: { workerName: 'blog', workerId } })
    return { version: folder }
  }
  const content = { release: bundle.release, blobs: layout.blobs, fingerprint: 'plugins' }
  await publish(content, { workerName: 'blog', namespace, liveVersion: async () => {}, deployWorker }, recordingLog())

  const worker = await startWorker(t, folder, { kvNamespaces: ['EDGEWICK'] })
  const store = await worker.miniflare.getKVNamespace('EDGEWICK')
  for (const [key, bytes] of kv) await store.put(key, new Uint8Array(bytes).buffer)
  const texts = await Promise.all(['/sea/two/', '/sea/two/file/', '/sea/three/plain.txt'].map(worker.text))
  assert.deepEqual(texts, ['two second 20', 'plain', 'plain'])
})

test('dev follows an edit into each copy', async (t) => {
  const dev = await startDev(t, SITE)
  await dev.shows('/sea/two/node/', 'two')
  await dev.shows('/sea/three/node/', 'three')
  dev.write({ '_posts/2020-01-02-second.html': page('moved', { word: 'three' }) })
  await dev.shows('/sea/three/', 'three moved 20')
  await dev.shows('/sea/two/', 'two  20')
})

test('check and explain look at the page of the copy', async () => {
  const broken = page(
    '<a href="/sea/{{ site.word }}/">{% if site.word == "two" %}{% include missing.html %}{% endif %}',
  )
  const root = writeSite({ ...SITE, 'broken.html': broken })
  const { findings } = await checkSite({ root, environment: 'production' })
  const messages = findings.map(({ message }) => message).join('\n')
  assert.match(messages, /missing\.html/)
  assert.deepEqual(messages.match(/Nothing is served at .*/g), ['Nothing is served at /sea/one/.'])

  const bundle = await makeBundle(await open(root), 'local')
  assert.match((await explain('/two/broken/', bundle)).render.failure.message, /missing\.html/)
  assert.equal((await explain('/three/broken/', bundle)).render.failure, undefined)
})

test('a URL that a plugin sets leaves the permalink as it is, and no copy lies outside the site', async () => {
  const files = { 'a.html': page('{{ page.url }} {{ page.permalink }}', { permalink: '/written/' }) }
  const moving = (plugin) =>
    plugin.generator((site) => {
      site.pages[0].url = 'moved.html'
      site.addCopy({ folder: '/fr/' })
    })
  const output = '/moved.html /written/'
  assert.deepEqual(await renderSite(files, { plugins: [moving] }), { '/moved.html': output, '/fr/moved.html': output })
  const leaving = (plugin) => plugin.generator((site) => site.addCopy({ folder: '../up' }))
  await assert.rejects(renderSite(files, { plugins: [leaving] }), /"..\/up" is no path in the site/)
})
