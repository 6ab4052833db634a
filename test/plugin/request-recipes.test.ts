import assert from 'node:assert/strict'
import { join } from 'node:path'
import { test } from 'node:test'
import { seededRandom } from '../support/blog.ts'
import { startMeteredWorker } from '../support/metered-worker.ts'
import { CHECKOUT, page, readFolder } from '../support/site.ts'
import { bundle, serve } from '../support/worker.ts'

const folderOf = (name) => join(CHECKOUT, 'examples/plugins', name)

test('search finds the posts that have all the words, and its index is private', async (t) => {
  const worker = await serve(t, folderOf('search'))
  const titles = async (query) =>
    JSON.parse(await worker.text(`/search.json?q=${query}`)).results.map(({ title }) => title)
  assert.deepEqual(await titles('BREAD'), ['Bread', 'Lisbon'])
  assert.deepEqual(await titles('bread+river'), ['Lisbon'])
  assert.deepEqual(await titles('bread+brea'), [])
  assert.deepEqual(await titles(''), [])
  assert.deepEqual(
    [...worker.bundle.editions[0].outputs.keys()].filter((path) => path.includes('search')),
    [],
  )
})

test("at 10,000 posts, a cold search stays within the free plan's subrequests and the budget of a lazy page", async (t) => {
  const random = seededRandom(1)
  // As in prose, a few words are everywhere and most are rare.
  const word = () => `w${Math.floor(50_000 ** random())}`
  const posts = Array.from({ length: 10_000 }, (_, number) => [
    `_posts/2020-01-01-${String(number).padStart(5, '0')}.md`,
    page(`the of and ${number % 997 === 0 ? 'scattered' : 'plain'} ${Array.from({ length: 60 }, word).join(' ')}`),
  ])
  const plugin = readFolder(folderOf('search'))['_plugins/search.ts']
  const { folder } = await bundle({ ...Object.fromEntries(posts), '_plugins/search.ts': plugin })
  const measure = await startMeteredWorker(t, folder)
  // The worst case: the longest lists, and each result in a blob of its own.
  const { status, reads, cacheCalls, bytes } = await measure('/search.json?q=the+of+and+scattered+more')
  t.diagnostic(JSON.stringify({ reads, cacheCalls, bytes }))
  assert.equal(status, 200)
  assert.ok(reads >= 12 && reads + cacheCalls <= 20, `${reads} reads and ${cacheCalls} calls of the cache`)
  assert.ok(bytes < 1_500_000, `${bytes} bytes`)
  assert.equal((await measure('/search.json?q=the+of+and+scattered+more')).reads, 0)
})

test('the contact form keeps a message, and refuses what is none', async (t) => {
  const worker = await serve(t, folderOf('contact-form'), { worker: { kvNamespaces: ['MESSAGES'] } })
  const send = (fields, headers) =>
    worker.get('/contact/', { method: 'POST', body: new URLSearchParams(fields), headers })
  const message = { email: 'ada@example.com', message: 'Hello' }
  assert.match(await worker.text('/contact/'), /<form method="post">/)
  const sent = await send(message)
  assert.deepEqual([sent.status, sent.headers.get('Location')], [303, 'https://example.com/thanks/'])
  assert.equal((await send({ ...message, website: 'spam' })).status, 303)
  assert.equal((await send({ ...message, email: 'ada' })).status, 400)
  assert.equal((await send({ ...message, message: 'x'.repeat(30_000) })).status, 413)
  assert.equal((await send(message, { Origin: 'https://other.example' })).status, 403)

  const messages = await worker.miniflare.getKVNamespace('MESSAGES')
  const { keys } = await messages.list()
  assert.deepEqual(await Promise.all(keys.map(({ name }) => messages.get(name, 'json'))), [message])
})
