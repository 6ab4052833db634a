import assert from 'node:assert/strict'
import { test } from 'node:test'
import { makeBundle } from '../../content-bundler/bundler.ts'
import { checkTemplates } from '../../content-bundler/commands/deploy/check-templates.ts'
import { checkLimits } from '../../content-bundler/commands/deploy/limits.ts'
import { describePlace } from '../../src/errors.ts'
import { open, page } from '../support/site.ts'

async function check(files) {
  const { errors, warnings } = await checkTemplates(await makeBundle(await open(files), 'store'))
  return { errors: errors.map(describePlace), warnings: warnings.map(describePlace) }
}

const REFUSED = {
  'an unclosed tag': [{ 'a.md': page('{% if x %}') }, 'a.md:4'],
  'an unknown tag': [{ 'a.md': page('\n{% youtube 1 %}') }, 'a.md:5'],
  'a link': [{ 'a.md': page('{% link b.md %}') }, 'a.md:4'],
  'a post_url': [{ 'a.md': page('{% post_url 2020-01-01-b %}') }, 'a.md:4'],
  'a post_url to a post that is not out yet': [
    { 'a.md': page('{% post_url 2999-01-01-b %}'), '_posts/2999-01-01-b.md': page('') },
    'a.md:4',
  ],
  'a link in a post that is not out yet': [
    { '_posts/2999-01-01-b.md': page('{% link c.md %}') },
    '_posts/2999-01-01-b.md:4',
  ],
  'an include, two layouts and an include away, once for all pages': [
    {
      'a.md': page('', { layout: 'inner' }),
      'b.md': page('', { layout: 'inner' }),
      '_layouts/inner.html': page('', { layout: 'outer' }),
      '_layouts/outer.html': '{% include head.html %}',
      '_includes/head.html': '{% include gone.html %}',
    },
    '_includes/head.html:1',
  ],
  'an include with a computed name': [
    { 'a.md': page('{% include {{ page.x }}.html %}', { x: 'bad' }), '_includes/bad.html': '{% for %}' },
    '_includes/bad.html:1',
  ],
  'a relative include that one folder lacks': [
    {
      '_layouts/l.html': '{% include_relative _n.txt %}',
      'a/_n.txt': '',
      'a/p.md': page('', { layout: 'l' }),
      'b/p.md': page('', { layout: 'l' }),
    },
    '_layouts/l.html:1',
  ],
  'a document without output': [
    { '_config.yml': 'collections: [notes]', '_notes/a.md': page('{% link b.md %}') },
    '_notes/a.md:4',
  ],
}

for (const [name, [files, place]] of Object.entries(REFUSED)) {
  test(`refuses ${name}`, async () => assert.deepEqual(await check(files), { errors: [place], warnings: [] }))
}

test('only warns of a fault that no page comes to, as Jekyll builds such a site', async () => {
  const files = {
    'a.md': page('{% if site.comments %}{% include gone.html %}{% endif %}'),
    '_includes/unused.html': '{% if %}',
    '_layouts/unused.html': '{% link gone.md %}',
  }
  const { errors, warnings } = await check(files)
  assert.deepEqual([errors, warnings.sort()], [[], ['_includes/unused.html:1', '_layouts/unused.html:1', 'a.md:4']])
})

test('finds nothing in what is sound, or is not Liquid', async () => {
  const files = {
    'a.md': page(
      '{% link b.md %}{% link {{ page.path }} %}{% post_url 2020-01-01-p %}{% include i.html a="{{" %}{% if x %}{% elsif y %}{% else %}{% endif %}',
    ),
    'b.md': page('{% raw %}{% link gone %}{% endraw %}{% comment %}{% include gone %}{% endcomment %}'),
    'c.md': page('{% nonsense', { render_with_liquid: false }),
    '_posts/2020-01-01-p.md': page(''),
    '_includes/i.html': '{% if false %}{% include i.html %}{% endif %}',
  }
  assert.deepEqual(await check(files), { errors: [], warnings: [] })
})

test('does not render a page with no fault in reach', async () => {
  const files = { 'a.md': page('{{ 1 | divided_by: 0 }}'), '_posts/2999-01-01-b.md': page('{{ 1 | divided_by: 0 }}') }
  assert.deepEqual((await check(files)).errors, [])
})

test("knows the platform's limits to the byte and the file", () => {
  const file = (size) => ({ file: 'a.bin', size })
  const counts = (files, size = 1, script) => {
    const direct = new Map(Array.from({ length: files }, (_, at) => [`/${at}`, file(size)]))
    const { errors, warnings } = checkLimits({ direct, blobs: new Map() }, script)
    return [errors.length, warnings.length]
  }
  assert.deepEqual(
    [counts(1, 25 * 2 ** 20), counts(1, 25 * 2 ** 20 + 1)],
    [
      [0, 0],
      [1, 0],
    ],
  )
  assert.deepEqual(
    [20_000, 20_001, 100_000, 100_001].map((files) => counts(files)),
    [
      [0, 0],
      [0, 1],
      [0, 1],
      [1, 0],
    ],
  )
  assert.deepEqual(counts(1, 1, 'x'.repeat(64 * 2 ** 20 + 1)), [1, 0])
})

test('a page that fails only once a scheduled post is out is found', async () => {
  const posts = {
    '_includes/blue.html': 'blue',
    '_posts/2020-01-01-a.md': page('', { banner: 'blue.html' }),
    '_posts/2999-01-01-b.md': page('', { banner: 'red.html' }),
  }
  const branched = { ...posts, 'index.html': page('{% if site.posts.size > 1 %}{% include red.html %}{% endif %}') }
  assert.deepEqual((await check(branched)).errors, ['index.html:4'])
})
