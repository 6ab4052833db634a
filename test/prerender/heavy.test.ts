import assert from 'node:assert/strict'
import { test } from 'node:test'
import { LocalRenderer } from '../../content-bundler/prerender/local-renderer.ts'
import { blog } from '../support/blog.ts'
import { startMeteredWorker } from '../support/metered-worker.ts'
import { build, page, recordingLog } from '../support/site.ts'
import { bundle, serve } from '../support/worker.ts'

async function renderedAhead({ editions: [{ manifest, outputs }], blobs, project }) {
  const visit = (await LocalRenderer.open(manifest, blobs, project.plugins, recordingLog())).visit()
  return [...outputs]
    .filter(([, { listing }]) => listing && visit.workDoneAhead(listing.id)?.output)
    .map(([path]) => path)
    .sort()
}

const posts = Object.fromEntries(Object.entries(blog(60)).filter(([path]) => path.startsWith('_posts/')))
const EVERY_POST = '{% for post in site.posts %}{{ post.content }}{% endfor %}'

test('pages that read all content are rendered ahead, however they come to it', async (t) => {
  const files = {
    ...posts,
    '_config.yml': 'time: 2024-01-01\nplugins: [jekyll-include-cache]',
    '_includes/all.html': EVERY_POST,
    '_layouts/book.html': '{% include_cached all.html %}',
    '_layouts/maybe.html': '{% if page.everything %}{% include all.html %}{% endif %}',
    'loop.html': page(EVERY_POST),
    'mapped.html': page('{% assign name = "posts" %}{{ site[name] | map: "content" | join }}'),
    'included.html': page('{% assign name = "all" %}{% include {{ name }}.html %}'),
    'by-layout.html': page('', { layout: 'book' }),
    'switched-on.html': page('', { layout: 'maybe', everything: true }),
    'switched-off.html': page('', { layout: 'maybe', everything: false }),
    'titles.html': page('{{ site.posts | map: "title" | join }}'),
    'recent.html': page('{% for post in site.posts limit: 3 %}{{ post.content }}{% endfor %}'),
    'steps.html': page(
      '{% for a in site.posts %}{% for b in site.posts %}{% for c in site.posts %}{% endfor %}{% endfor %}{% endfor %}',
    ),
  }
  const site = await serve(t, files)
  const heavy = ['/by-layout.html', '/included.html', '/loop.html', '/mapped.html', '/steps.html', '/switched-on.html']
  assert.deepEqual(await renderedAhead(site.bundle), heavy)

  const built = (await build(files)).files
  for (const path of heavy) assert.equal(await site.text(path), built[path.slice(1)], path)
  assert.equal((await site.get('/loop.html')).headers.get('Cache-Status'), 'edgewick; hit')
  assert.ok((await (await startMeteredWorker(t, site.folder))('/loop.html')).reads <= 4)
})

test('edgewick.prerender takes globs of files or URLs, or all', async () => {
  const files = { 'index.html': page(''), 'docs/a.md': page(''), 'b.md': page('', { permalink: '/help/b/' }) }
  const ahead = async (prerender) =>
    renderedAhead((await bundle(files, { overrides: { edgewick: { prerender } } })).bundle)
  assert.deepEqual(await ahead(null), [])
  assert.deepEqual(await ahead(['docs/*.md', '/help/**']), ['/docs/a.html', '/help/b/index.html'])
  assert.deepEqual(await ahead('all'), ['/docs/a.html', '/help/b/index.html', '/index.html'])
})

test('a page larger than an asset may be is served whole', async (t) => {
  const line = `${'é'.repeat(999)}\n`
  const site = await serve(
    t,
    { 'big.txt': page(`{% for i in (1..14000) %}${line}{% endfor %}`) },
    { overrides: { edgewick: { prerender: 'all' } } },
  )
  assert.ok(Math.max(...Array.from(site.bundle.blobs.values(), (blob) => blob.length)) <= 25 * 2 ** 20)
  assert.ok((await site.text('/big.txt')) === line.repeat(14_000))
})

test('so are pages that a plugin writes, or whose tags read the whole site', async () => {
  const many = Array.from({ length: 3000 }, (_, number) => [`_posts/2020-01-01-${number}.html`, 'text'])
  const { bundle: made } = await bundle({
    ...Object.fromEntries(many),
    '_config.yml': 'plugins: [jekyll-feed, jekyll-sitemap]',
    '_plugins/count.js': `export default (plugin) => {
      plugin.tag('count', async ({ site }) => (await site.read('posts')).length)
      plugin.tag('hello', () => 'hello')
    }`,
    'counted.html': page('{% count %}'),
    'greeted.html': page('{% hello %}'),
  })
  assert.deepEqual(await renderedAhead(made), ['/counted.html', '/sitemap.xml'])
})

test('a page is heavy if a document that it prints is', async () => {
  const rows = Array.from({ length: 400 }, (_, number) => number)
  const { bundle: made } = await bundle({
    ...posts,
    '_data/rows.json': JSON.stringify(rows),
    '_posts/2025-01-01-table.html': page(
      '{% for a in site.data.rows %}{% for b in site.data.rows %}{% endfor %}{% endfor %}',
      { permalink: '/table.html' },
    ),
    'newest.html': page('{{ site.posts.first.content }}'),
    'title.html': page('{{ site.posts.first.title }}'),
  })
  assert.deepEqual(await renderedAhead(made), ['/newest.html', '/table.html'])
})

test('the work of filters makes a page heavy, unless an index spares it', async () => {
  const rows = Array.from({ length: 1000 }, (_, id) => ({ id }))
  const inLoop = (filter) => page(`{% for row in site.data.rows %}{{ site.data.rows | ${filter} | size }}{% endfor %}`)
  const { bundle: made } = await bundle({
    '_data/rows.json': JSON.stringify(rows),
    'indexed.html': inLoop('where: "id", row.id'),
    'expression.html': inLoop('where_exp: "other", "other.id == row.id"'),
    'mapped.html': inLoop('map: "id"'),
  })
  assert.deepEqual(await renderedAhead(made), ['/expression.html', '/mapped.html'])
})

test('one long post is rendered ahead, and the posts like it stay lazy', async () => {
  const long = (words) => page('a *word*\n\n'.repeat(words), { layout: 'post' })
  const files = { ...blog(30), '_posts/2021-01-01-long.md': long(20_000), '_posts/2021-01-02-short.md': long(20) }
  const ahead = await renderedAhead((await bundle(files)).bundle)
  assert.deepEqual(
    ahead.filter((path) => path.startsWith('/posts/')),
    ['/posts/long/index.html'],
  )
})

test('a costly include that pages share is left to start-up, and its pages stay lazy', async () => {
  const withInclude = async (tag) => {
    const pages = Array.from({ length: 5 }, (_, number) => [`${number}.html`, page('text', { layout: 'nav' })])
    const { bundle: made } = await bundle({
      ...Object.fromEntries(pages),
      '_config.yml': 'plugins: [jekyll-include-cache]',
      '_includes/nav.html': '{% for i in (1..200000) %}{% endfor %}',
      '_layouts/nav.html': `{% ${tag} nav.html %}{{ content }}`,
    })
    return (await renderedAhead(made)).length
  }
  assert.deepEqual([await withInclude('include_cached'), await withInclude('include')], [0, 5])
})

test('a long range makes a page heavy, on the smallest site too', async () => {
  const files = { 'long.html': page('{% for i in (1..90000) %}.{% endfor %}'), 'short.html': page('{{ (1..9) }}') }
  assert.deepEqual(await renderedAhead((await bundle(files)).bundle), ['/long.html'])
})
