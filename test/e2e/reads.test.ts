import assert from 'node:assert/strict'
import { test } from 'node:test'
import { LocalRenderer } from '../../content-bundler/prerender/local-renderer.ts'
import { blog, postUrl } from '../support/blog.ts'
import { startMeteredWorker } from '../support/metered-worker.ts'
import { recordingLog } from '../support/site.ts'
import { addressOf, bundle } from '../support/worker.ts'

test('a cold post costs about the same on a site of 100 posts and of 10,000', async (t) => {
  const coldPost = async (posts) => {
    const { 'search.json': _, ...files } = blog(posts)
    const measure = await startMeteredWorker(t, (await bundle(files)).folder)
    return measure(postUrl(posts / 2))
  }
  const [small, large] = [await coldPost(100), await coldPost(10_000)]
  t.diagnostic(JSON.stringify({ small, large }))
  assert.deepEqual([small.status, large.status], [200, 200])
  assert.ok(large.reads > 0 && large.reads <= 12, `${large.reads} reads`)
  assert.ok(large.bytes <= 3 * small.bytes, `${large.bytes} bytes against ${small.bytes}`)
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
    if (visit.workDoneAhead(listing.id)?.output) ahead.push(path)
    else await visit.render(listing.id)
    const [kind, reads] = [file.replace(/\d+/g, ''), visit.reader.blobs.reads.length]
    assert.ok(reads <= 40, `${path} reads ${reads} blobs`)
    if (reads >= (dearest.get(kind)?.reads ?? 0)) dearest.set(kind, { path, reads })
  }
  assert.deepEqual(ahead, ['/search.json'])
  assert.ok(dearest.size >= 6)
  for (const { path } of dearest.values()) {
    const { status, reads, cacheCalls } = await (await startMeteredWorker(t, folder))(addressOf(path.slice(1)))
    t.diagnostic(`${path}: ${reads + cacheCalls}`)
    assert.deepEqual([status, cacheCalls], [200, 2], path)
    assert.ok(reads + cacheCalls <= 45, `${path} makes ${reads + cacheCalls}`)
  }
})
