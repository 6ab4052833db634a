import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { test } from 'node:test'
import { build, page, writeSite } from '../support/site.ts'
import { serve } from '../support/worker.ts'

/** Liquid, what Jekyll 3 prints, and what Jekyll 4 prints. */
const PROBES = [
  ['{{ jekyll.version }}', '3.10.0', '4.3.1'],
  ['{% link b.md %} {% post_url 2020-01-01-a %}', '/b/ /a/', '/base/b/ /base/a/'],
  ['{{ page.notes | where: "v", "1.10" | map: "n" }}', 'a', ''],
  ['{{ page.notes | where: "lang", nil | map: "n" }}', 'abc', 'bc'],
  ['{{ page.notes | where: "lang", empty | map: "n" }}', '', 'bc'],
  ['{{ page.notes | group_by: "v" | map: "name" | join }}', '1.10 9 02', '1.1 9 2'],
  ['{{ page.notes | sort: "v" | map: "n" }}', 'cab', 'acb'],
  ['{{ "tea,cake,tea" | split: "," | group_by: nil | map: "size" | join }}', '2 1', '3'],
  ['{{ page.notes | find: "n", "b" | size }} {{ page.notes | find_exp: "a", "a.n == \'b\'" | size }}', '3 3', '2 2'],
  ['{{ "one two" | truncatewords: 2 }}', 'one two...', 'one two'],
  ['{{ "Ⅱ ☀️ नमस्ते" | slugify }}', 'ⅱ-नमस-ते', '\ufe0f-नमस्ते'],
  ['{% for n in (1..3) limit: "2 or so" %}{{ n }}{% endfor %}', '12', '12'],
  ['{{ site.books | map: "title" | join }}', 'A B', 'B A'],
  ['{{ site.books | map: "name" }}', '', 'b.mda.md'],
  ['{% if site.books.first.date %}dated{% endif %}', '', 'dated'],
  ['{{ site.static_files | map: "name" | join }}', 'kept.txt', '_only.txt kept.txt cover.txt menu.txt'],
  ['{{ site.pages | where: "scoped", true | map: "name" | join }}', 'in.html', 'beside.html in.html'],
  ['{{ site.posts | map: "url" | join }}', '/trip-index/ /wait/ /a/', '/wait/ /a/'],
  ['{{ site.posts | map: "slug" | join }}', 'trip/index wait... a', 'wait a'],
  ['{{ site.posts.last.excerpt | strip }}', '<p><a href="/x">Far</a></p>', '<p>[Far][]</p>'],
  ['{{ site.pages | where: "name", "b.md" | map: "excerpt" | join | strip }}', '', '<p>First.</p>'],
]

const SITE = {
  '_config.yml': JSON.stringify({
    theme: null,
    baseurl: '/base',
    permalink: '/:title/',
    page_excerpts: true,
    include: ['_hidden/_only.txt'],
    collections: { books: { output: true, sort_by: 'rank', permalink: '/shelf/:name/' }, uploads: {} },
    defaults: [{ scope: { path: 'doc' }, values: { scoped: true } }],
  }),
  'index.html': page(PROBES.map(([liquid]) => liquid).join('\n'), {
    notes: [
      { n: 'a', v: '1.10', lang: 'en' },
      { n: 'b', v: '9' },
      { n: 'c', v: '02' },
    ],
  }),
  'b.md': page('First.\n\nSecond.'),
  'raw.html': page('{{ 1 }}', { render_with_liquid: false }),
  'style.scss': page('a { b: c }'),
  'doc/in.html': page(''),
  'docs/beside.html': page(''),
  'kept.txt': '',
  '_hidden/_only.txt': '',
  '_books/a.md': page('', { rank: 2 }),
  '_books/b.md': page('', { rank: 1 }),
  '_books/cover.txt': 'Cover',
  '_uploads/menu.txt': 'Soup',
  '_posts/2020-01-01-a.md': page('[Far][]\n\nMore.\n\n[far]: /x'),
  '_posts/2020-01-02-wait....md': page(''),
  '_posts/2020-01-03-trip/index.md': page(''),
  '_posts/2020-01-03-trip/photo.png': Buffer.from([0x89, 0xff, 0xfe]),
}

const following = (jekyll) => ({ overrides: { edgewick: { jekyll } } })

function assertProbes(output, column) {
  const lines = output.split('\n')
  for (const [index, probe] of PROBES.entries()) assert.equal(lines[index], probe[column], probe[0])
}

test('the Worker follows Jekyll 3', async (t) => {
  const site = await serve(t, { ...SITE, 'Gemfile.lock': 'GEM\n  specs:\n    jekyll (3.9.5)\n' })
  assertProbes(await site.text('/base/'), 1)
  const texts = await Promise.all(['raw/', 'cover.txt', 'uploads/menu.txt'].map((path) => site.text(`/base/${path}`)))
  assert.deepEqual(texts, ['1', 'Cover', 'Soup'])
  assert.doesNotMatch(await site.text('/base/style.css'), /sourceMappingURL/)
})

test('the same site under Jekyll 4', async () => {
  const { files } = await build(SITE, following(4))
  assertProbes(files['index.html'], 2)
  assert.deepEqual(
    [files['raw/index.html'], files['shelf/cover.txt'], files['uploads/menu.txt']],
    ['{{ 1 }}', 'Cover', undefined],
  )
})

test('in Jekyll 3 exclude replaces the default list, yet what installing Edgewick brought stays private', async () => {
  const published = async (site, jekyll = 3) => Object.keys((await build(site, following(jekyll))).files)
  const root = writeSite({ '_config.yml': 'exclude: [notes]', Gemfile: '', 'node_modules/slider/a.js': '' })
  assert.deepEqual(await published(root, 4), [])
  assert.deepEqual(await published(root), ['Gemfile', 'node_modules/slider/a.js'])
  writeSite({ 'node_modules/edgewick/a.js': '', 'node_modules/hono/a.js': '' }, root)
  assert.deepEqual(await published(root), ['Gemfile'])
  execFileSync('git', ['init', '--quiet'], { cwd: root })
  execFileSync('git', ['add', '--force', 'node_modules/slider'], { cwd: root })
  assert.deepEqual(await published(root), ['Gemfile', 'node_modules/slider/a.js'])
})

test("Jekyll 3 knows settings' old names, and reads neither a theme's configuration nor its data", async () => {
  const site = {
    '_config.yml': 'theme: plain\nlayouts: frames',
    'frames/own.html': 'own {{ content }}',
    'node_modules/plain/_layouts/default.html': '',
    'node_modules/plain/_config.yml': 'tone: grey',
    'node_modules/plain/_data/width.yml': '12',
    'index.html': page('{{ site.tone }}{{ site.data.width }}{% if theme %}!{% endif %}', { layout: 'own' }),
  }
  assert.equal((await build(site, following(3))).files['index.html'], 'own ')
  assert.equal((await build(site, following(4))).files['index.html'], 'grey12!')
})
