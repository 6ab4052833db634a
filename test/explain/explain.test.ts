import assert from 'node:assert/strict'
import { test } from 'node:test'
import { makeBundle } from '../../content-bundler/bundler.ts'
import { explain } from '../../content-bundler/commands/explain/explain.ts'
import { report } from '../../content-bundler/commands/explain/report.ts'
import { launch } from '../support/dev.ts'
import { open, page, writeSite } from '../support/site.ts'

const root = writeSite({
  '_config.yml': 'baseurl: /blog\npermalink: /:title/',
  '_layouts/default.html': '{% include head.html %}{{ content }}',
  '_layouts/post.html': page('{{ content }}', { layout: 'default' }),
  '_includes/head.html': '{% include title.html %}',
  '_includes/title.html': '{{ page.title }}',
  '_includes/unused.html': '',
  '_posts/2020-01-01-hello.md': page('*Hi*', { layout: 'post' }),
  '_drafts/secret.md': page(''),
  'broken.html': page('\n{% include missing.html %}'),
  'heavy.html': page('{% for i in (1..200000) %}{{ i }}{% endfor %}'),
  'main.scss': page('a { b: c }'),
  'logo.svg': '<svg/>',
})
const bundle = await makeBundle(await open(root), 'local')
const reportOn = async (address) => report(await explain(address, bundle), false)

test('it names the source, each step with its time, the layouts, the includes and the reads', async () => {
  const { source, output, size, render } = await explain('/blog/hello/', bundle)
  assert.deepEqual([source, output, size], ['_posts/2020-01-01-hello.md', 'hello/index.html', 24])
  assert.deepEqual(
    render.steps.map(({ step, milliseconds }) => [step.filters[0].name, milliseconds >= 0]),
    ['liquid', 'markdown', 'layout'].map((name) => [name, true]),
  )
  assert.deepEqual(render.layouts, ['_layouts/post.html', '_layouts/default.html'])
  assert.deepEqual(render.includes, ['_includes/head.html', '_includes/title.html'])
  assert.ok(render.reads.some(({ holds, size }) => holds === 'front matter of posts' && size > 0))
})

test('a page is found by its URL, its path with or without the baseurl, or its source', async () => {
  for (const address of [
    'https://example.com/blog/hello/?a#b',
    '/blog/hello',
    '/hello/',
    'hello',
    '_posts/2020-01-01-hello.md',
  ]) {
    const { source, output } = await explain(address, bundle)
    assert.deepEqual([source, output], ['_posts/2020-01-01-hello.md', 'hello/index.html'], address)
  }
  await assert.rejects(explain('/secret/', bundle), /Nothing is published at \/secret\//)
})

test('it says what the Worker does not render', async () => {
  assert.match(await reportOn('/logo.svg'), /image\/svg\+xml.*6 B\)\n.*a static file/)
  assert.match(await reportOn('/main.css'), /sass runs in the bundler/)
  assert.match(await reportOn('/heavy/'), /too heavy for the edge: it takes more than \d+ ms of CPU/)
})

test('the command reports a failing page as far as it got, and exits with 1', async () => {
  const { status, stdout, stderr } = await launch(['explain', '/broken/', root]).ended
  assert.equal(status, 1)
  assert.match(stdout, /liquid\.html → html +liquid +failed/)
  assert.match(stderr, /broken\.html:5: There is no file "missing\.html"/)
})
