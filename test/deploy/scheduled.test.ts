import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { MOST_PENDING_DATES, makeBundle } from '../../content-bundler/bundler.ts'
import { writeBundle } from '../../content-bundler/emit/worker/write-bundle.ts'
import { WITH_CLOCK } from '../support/deployable.ts'
import { open, page, recordingLog, temporaryFolder } from '../support/site.ts'
import { startWorker } from '../support/worker.ts'

const [BEFORE, DUE, LATER] = ['2999-06-01T06:59:59.999Z', '2999-06-01T07:00:00Z', '2999-07-01T00:00:00Z']

const folder = temporaryFolder()
const project = await open({
  '_config.yml': `url: https://example.com
timezone: Europe/Berlin
permalink: /:title/
paginate: 2
plugins: [jekyll-feed, jekyll-sitemap, jekyll-paginate, jekyll-archives, jekyll-redirect-from]
jekyll-archives: {enabled: [tags], layout: tag, permalinks: {tag: "/tag/:name/"}}
collections: {talks: {output: true}}
edgewick: {prerender: [ahead.html]}`,
  '_layouts/tag.html': '{{ page.posts | map: "slug" | join }}',
  '_layouts/post.html': '{{ page.previous.url }}<{{ content }}>{{ page.next.url }}',
  'index.html': page('{{ paginator.posts | map: "slug" | join }} of {{ paginator.total_pages }}'),
  'ahead.html': page('{{ site.posts | map: "slug" | join }}'),
  'logo.svg': '<svg/>',
  '_posts/2020-01-01-first.html': page('first', { layout: 'post', tags: 'news' }),
  '_posts/2020-01-02-second.html': page('second', { layout: 'post' }),
  '_posts/2999-06-01-secret.html': page('secret', {
    layout: 'post',
    tags: 'news launch',
    date: '2999-06-01 09:00',
    redirect_from: '/short/',
  }),
  '_posts/2999-07-01-sequel.html': page('sequel', { layout: 'post' }),
  '_talks/keynote.html': page('keynote', { date: '2999-06-01 09:00' }),
})
await writeBundle(await makeBundle(project, 'store'), folder, { settings: { workersCache: true } })
const worker = await startWorker({ after }, folder, { main: WITH_CLOCK })
const getAt = (time, path, headers) => worker.get(path, { headers: { 'X-Now': time, ...headers } })
const answerAt = async (time, path) => {
  const response = await getAt(time, path)
  return response.ok ? response.text() : response.status
}

test('at its date a post appears everywhere, past a warm cache', async () => {
  const changes = {
    '/secret/': [404, '/second/<secret>'],
    '/second/': ['/first/<second>', '/first/<second>/secret/'],
    '/': ['second first of 1', 'secret second of 2'],
    '/page2/': [404, 'first of 2'],
    '/tag/news/': ['first', 'secret first'],
    '/tag/launch/': [404, 'secret'],
    '/ahead/': ['second first', 'secret second first'],
    '/talks/keynote/': [404, 'keynote'],
    '/sequel/': [404, 404],
  }
  for (const [path, expected] of Object.entries(changes)) {
    assert.deepEqual([await answerAt(BEFORE, path), await answerAt(DUE, path)], expected, path)
  }
  for (const path of ['/feed.xml', '/sitemap.xml', '/redirects.json', '/short/']) {
    assert.doesNotMatch(`${await answerAt(BEFORE, path)}`, /secret/, path)
    assert.match(await (await getAt(DUE, path)).text(), /example\.com\/secret\//, path)
  }
  assert.equal(await answerAt(LATER, '/secret/'), '/second/<secret>/sequel/')
})

test("a browser's copy is good until the date, and no longer", async () => {
  const { headers } = await getAt(BEFORE, '/')
  assert.equal(headers.get('Cache-Control'), 'public, max-age=0, must-revalidate')
  const known = { 'If-None-Match': headers.get('ETag') }
  assert.deepEqual([(await getAt(BEFORE, '/', known)).status, (await getAt(DUE, '/', known)).status], [304, 200])
  assert.equal((await getAt(BEFORE, '/secret/')).headers.get('Cache-Control'), 'no-store')
})

test('Workers Cache keeps nothing past the next date', async () => {
  const lifetime = async (time, path) => (await getAt(time, path)).headers.get('Cloudflare-CDN-Cache-Control')
  assert.equal(await lifetime('2999-06-01T06:00:00Z', '/'), 'max-age=3595, must-revalidate')
  assert.equal(await lifetime('2999-06-01T06:00:00Z', '/secret/'), 'no-store')
  assert.equal(await lifetime(BEFORE, '/'), 'no-store')
  assert.equal(await lifetime(LATER, '/'), 'max-age=31536000, must-revalidate')
})

test('says when to deploy again, past the most dates that a bundle holds', async () => {
  const days = Array.from({ length: MOST_PENDING_DATES + 1 }, (_, day) =>
    new Date(Date.UTC(2999, 0, day + 1)).toISOString(),
  )
  const log = recordingLog()
  const posts = Object.fromEntries(days.map((day) => [`_posts/${day.slice(0, 10)}-a.md`, page('')]))
  const { release } = await makeBundle(await open(posts, { log }), 'store')
  assert.equal(release.editions.length, MOST_PENDING_DATES + 1)
  assert.ok(log.warnings.join().includes(`Deploy again before ${days.at(-1)}`))
})
