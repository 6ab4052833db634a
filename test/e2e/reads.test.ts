import assert from 'node:assert/strict'
import { test } from 'node:test'
import { LocalRenderer } from '../../content-bundler/prerender/local-renderer.ts'
import { blog, postUrl } from '../support/blog.ts'
import { startMeteredWorker } from '../support/metered-worker.ts'
import { recordingLog } from '../support/site.ts'
import { addressOf, bundle } from '../support/worker.ts'

const firstRequest = async (t, folder, path) => {
  const { status, ...figures } = await (await startMeteredWorker(t, folder))(path)
  assert.equal(status, 200, path)
  t.diagnostic(`${path}: ${JSON.stringify(figures)}`)
  return figures
}

test('the first request of a small site reads nothing from the store', async (t) => {
  const { folder } = await bundle(blog(100))
  for (const path of [postUrl(17), '/page/3/', '/archive/'])
    assert.equal((await firstRequest(t, folder, path)).reads, 0)
})

test('on a site of 10,000 posts, the first request waits for the store twice at most', async (t) => {
  const { 'search.json': _, ...files } = blog(10_000)
  const { folder } = await bundle(files)
  // The neighbours of posts 63 and 64 lie in two shards of records.
  for (const path of [0, 63, 64, 4321, 9999].map(postUrl)) {
    const { waits, reads, bytes } = await firstRequest(t, folder, path)
    assert.ok(waits <= 2 && reads <= 6 && bytes < 200_000, path)
  }
  assert.ok((await firstRequest(t, folder, postUrl(1234))).reads > 0)
  assert.ok((await firstRequest(t, folder, '/page/321/')).waits <= 3)
})

test('no page of a 1,000-post blog makes more than 45 subrequests', async (t) => {
  const { folder, bundle: made } = await bundle(blog(1000))
  const [{ manifest, outputs }] = made.editions
  const renderer = await LocalRenderer.open(manifest, made.blobs, made.project.plugins, recordingLog())

  // An isolate is cold only once. So all pages are counted in Node, and the dearest of each kind again in a new Worker.
  const [dearest, ahead] = [new Map(), []]
  for (const [path, { listing, file }] of outputs) {
    const visit = renderer.visit()
    renderer.site.caches.renderedTexts.clear()
    renderer.site.caches.queries.clear()
    if (visit.workDoneAhead(listing.id)?.output) {
      ahead.push(path)
      continue
    }
    await visit.render(listing.id)
    const [kind, reads] = [file.replace(/\d+/g, ''), visit.reader.blobs.reads.length]
    assert.ok(reads <= 40, `${path} reads ${reads} blobs`)
    if (reads >= (dearest.get(kind)?.reads ?? 0)) dearest.set(kind, { path, reads })
  }
  assert.deepEqual(ahead, ['/search.json', '/feed.xml'])
  assert.ok(dearest.size >= 4)
  for (const { path } of dearest.values()) {
    const { reads, cacheCalls } = await firstRequest(t, folder, addressOf(path.slice(1)))
    assert.equal(cacheCalls, 2, path)
    assert.ok(reads + cacheCalls <= 45, `${path} makes ${reads + cacheCalls}`)
  }
})
