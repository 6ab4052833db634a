import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { bothWays } from '../support/plugins.ts'
import { build, page } from '../support/site.ts'

const paragraph = (html) => `<div class="paragraph">\n<p>${html}</p>\n</div>`

const { files, warnings, worker } = await bothWays(
  { after },
  {
    '_config.yml': `plugins: [jekyll-asciidoc]
permalink: /:year/:title/
collections: { notes: { output: true } }
asciidoctor:
  base_dir: :docdir
  attributes: { product: "Tide on {env}", soft: "no@", source-highlighter: rouge }`,
    '_layouts/default.html': '{{ page.title }}|{{ page.author }}|{{ page.extra | jsonify }}|{{ content }}',
    '_layouts/post.html': '{{ page.date | date: "%F" }} {{ page.tags | join }} {{ page.categories | join }}',
    '_layouts/outline.html': '{{ page.document | tocify_asciidoc: 1 }}|{{ page.document | tocify_asciidoc }}',
    'index.html': page('{% for post in site.posts %}{{ post.url }} {{ post.excerpt }}{% endfor %}'),
    'filter.html': page('{{ "_it_" | asciidocify: "inline" }}'),
    'docs/plain.adoc': '= A *Title*\nAda Lovelace\n:page-extra: [1, two]\n:soft: yes\n\ninclude::_part.adoc[]',
    'docs/_part.adoc': '{product}, {soft}, {{ no Liquid }}',
    'liquid.adoc': page(':page-liquid:\n:page-layout: ~\n\n{{ page.title }}', { title: 'Own' }),
    'outline.adoc': ':page-layout: outline\n\n== One\n\n=== Two\n\n==== Three',
    'code.adoc': '[source,ruby]\n----\nnil\n----\n\ninclude::missing.adoc[]',
    'hidden.adoc': '= Hidden\n:page-published: false',
    '_notes/note.adoc': ':page-extra: 1\n\n= Note\n\nBody',
    '_posts/2020-01-01-a.adoc':
      '= A\n:revdate: 2022-03-04\n:page-tags: [x, y]\n:page-category: walks\n:v: V\n\n{v} one.\n\nTwo.',
    '_posts/2021-01-01-b.adoc': page('Body', { excerpt: '*own*' }),
  },
)

test('a file needs no front matter, and its header gives the variables', () => {
  const text = paragraph('Tide on site, yes, {{ no Liquid }}')
  assert.equal(files['docs/plain/index.html'], `A <strong>Title</strong>|Ada Lovelace|[1,"two"]|${text}`)
  assert.equal(files['notes/note/index.html'], `Note||1|${paragraph('Body')}`)
  assert.equal(files['2022/a/index.html'], '2022-03-04 x y walks')
  assert.equal(files['liquid/index.html'], paragraph('Own'))
  assert.deepEqual(
    Object.keys(files).filter((path) => /hidden|adoc$/.test(path)),
    [],
  )
})

test('posts are in the order of their revdate, and their excerpts are converted', () => {
  assert.equal(files['index.html'], `/2022/a/ ${paragraph('V one.')}/2021/b/ ${paragraph('<strong>own</strong>')}`)
})

test('the filters convert text, and give the outline', () => {
  assert.equal(files['filter/index.html'], '<em>it</em>')
  const outlines = files['outline/index.html'].split('|').map((html) => html.match(/#\w+/g))
  assert.deepEqual(outlines, [['#one'], ['#one', '#two']])
})

test("code is highlighted, and Asciidoctor's complaints name the file", () => {
  assert.match(files['code/index.html'], /<pre class="rouge highlight"><code data-lang="ruby"><span class="kp">nil/)
  assert.match(warnings.join('\n'), /code\.adoc: include file not found/)
})

test('only the page that calls asciidocify is rendered ahead with its layouts', () => {
  const { manifest, catalogue } = worker.bundle.editions[0]
  const entries = Object.entries(manifest.ahead.entries ?? {})
  const whole = catalogue.all.filter(({ id }) => entries.some(([key, { output }]) => Number(key) === id && output))
  assert.deepEqual(
    whole.map(({ url }) => url),
    ['/filter/'],
  )
})

test('a wrong revdate names its file', async () => {
  const site = { '_config.yml': 'plugins: [jekyll-asciidoc]', '_posts/2020-01-01-a.adoc': '= A\n:revdate: soon' }
  assert.match((await build(site)).errors.join(), /2020-01-01-a\.adoc: .*The revdate "soon" is not a date/)
})
