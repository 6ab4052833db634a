import assert from 'node:assert/strict'
import { test } from 'node:test'
import { render, renderSite } from '../../content-bundler/testing/index.ts'
import { bothWays, pluginFile } from '../support/plugins.ts'
import { build, page } from '../support/site.ts'

const FS = "import { readFileSync, statSync } from 'node:fs'\nimport { readFile } from 'node:fs/promises'"

/** The files of the pages whose output is in the bundle. */
function renderedAhead({ bundle }) {
  const [{ manifest, catalogue }] = bundle.editions
  const shards = manifest.ahead.shards?.match(/.{24}/g).map((name) => JSON.parse(bundle.blobs.get(name)))
  const entries = manifest.ahead.entries ?? Object.assign({}, ...shards)
  return catalogue.all.filter(({ id }) => entries[id]?.output).map(({ document }) => document.path)
}

test('what needs Node is rendered ahead however a page reaches it, and the other pages stay lazy', async (t) => {
  const inNode = (plugin) => {
    const bundleTime = true
    plugin.tag('size', ({ positional: [path] }) => statSync(path).size, { bundleTime })
    plugin.block('signed', async ({ body }) => body + (await readFile('_note.txt', 'utf8')), { bundleTime })
    plugin.liquidFilter('read', (path) => readFileSync(path, 'utf8'), { bundleTime })
    plugin.hook('notes', 'pre_render', (_, payload) => (payload.note = readFileSync('_note.txt', 'utf8')), {
      bundleTime,
    })
  }
  const lazy = (plugin) => {
    plugin.tag('card', ({ include }) => include('inner.html'))
    plugin.liquidFilter('liquify', function (text) {
      return this.expand(text)
    })
  }
  const { files, worker } = await bothWays(t, {
    '_config.yml': 'collections: { notes: { output: true }, hidden: {} }\npermalink: /:title.html',
    '_plugins/in-node.js': pluginFile(inNode, FS),
    '_plugins/lazy.js': pluginFile(lazy),
    '_note.txt': 'note',
    '_includes/outer.html': '{% include inner.html %}',
    '_includes/inner.html': '{% size _note.txt %}',
    '_layouts/sized.html': '{{ content }}:{% include outer.html %}',
    '_layouts/noted.html': '{{ content }}:{{ note }}',
    '_posts/2024-01-01-a.md': page('*{% size _note.txt %}*\n\nmore', { layout: 'sized' }),
    '_posts/2024-01-02-b.md': page('plain'),
    '_notes/c.html': page('{{ note }}', { layout: 'noted' }),
    '_hidden/d.html': page('{% signed %}a {% endsigned %}', { layout: 'sized' }),
    'by-layout.html': page('x', { layout: 'sized' }),
    'by-tag.html': page('{% card %}'),
    'by-key.html': page('{{ page.text | liquify }}', { text: '{{ "_note.txt" | read }}' }),
    'reader.html': page(
      '{% assign a = site.posts.last %}{{ a.excerpt }}|{{ a.content }}|{{ a.markdown }}|{{ a.output }}|' +
        '{{ site.notes[0].content }}|{{ site.hidden[0].output }}',
    ),
  })
  const content = '<p><em>4</em></p>\n\n<p>more</p>\n'
  assert.deepEqual(files, {
    'a.html': `${content}:4`,
    'b.html': '<p>plain</p>\n',
    'by-key.html': 'note',
    'by-layout.html': 'x:4',
    'by-tag.html': '4',
    'notes/c.html': 'note:note',
    'reader.html': `<p><em>4</em></p>\n|${content}|*4*\n\nmore|${content}:4|note|a note:4`,
  })
  assert.deepEqual(renderedAhead(worker), [
    '_posts/2024-01-01-a.md',
    '_notes/c.html',
    '_hidden/d.html',
    'by-key.html',
    'by-layout.html',
    'by-tag.html',
  ])
  assert.notEqual(process.cwd(), worker.bundle.project.root)
})

test('a generator adds documents and files, and removes them', async (t) => {
  const setup = (plugin) =>
    plugin.generator((site) => {
      site.addDocument({ collection: 'posts', path: '2020-03-04-made-up.md', data: { tags: 'x y' }, content: '*a*' })
      site.addDocument({ collection: 'posts', path: '2999-01-01-later.md' })
      site.addDocument({ collection: 'posts', path: '2020-01-02-no.md', data: { published: false } })
      site.addDocument({ collection: 'notes', path: 'n.html', content: 'note' })
      site.addFile({ path: '/made/bytes.txt', content: new Uint8Array([111, 107]) })
      site.addFile({ path: 'moved.txt', file: '_private.txt' })
      for (const item of [...site.posts, ...site.pages, ...site.staticFiles]) {
        if (item.path.includes('gone')) site.remove(item)
      }
      site.data.seen = site.posts.map(({ name, excerpt }) => `${name}=${excerpt}`)
    })
  const { files } = await bothWays(t, {
    '_config.yml': 'collections: { notes: { output: true } }\npermalink: /:title.html',
    '_plugins/a.js': pluginFile(setup),
    '_posts/2020-01-01-old.html': page('one\n\ntwo'),
    '_posts/2020-02-01-gone.html': page(''),
    '_posts/2021-01-01-new.html': page('', { excerpt: 'own' }),
    '_private.txt': 'moved',
    'gone.txt': '',
    'gone.html': page(''),
    'index.html': page('{{ site.data.seen | join }} {{ site.tags.y[0].title }} {{ site.static_files | map: "name" }}'),
  })
  assert.deepEqual(files, {
    'index.html':
      '2020-01-01-old.html=one 2020-03-04-made-up.md=*a* 2021-01-01-new.html=own Made Up bytes.txtmoved.txt',
    'made-up.html': '<p><em>a</em></p>\n',
    'made/bytes.txt': 'ok',
    'moved.txt': 'moved',
    'new.html': '',
    'notes/n.html': 'note',
    'old.html': 'one\n\ntwo',
  })
})

test('an addition that cannot be made says why', async () => {
  for (const [add, message] of [
    [(site) => site.addDocument({ collection: 'post', path: 'a.md' }), /no collection "post".*one of: posts/s],
    [(site) => site.addFile({ path: '../a', content: '' }), /"\.\.\/a" is no path in the site/],
    [(site) => site.addFile({ path: 'a' }), /has no content/],
    [(site) => site.addFile({ path: 'a', file: 'b' }), /no file "b"/],
  ]) {
    await assert.rejects(renderSite({}, { plugins: [(plugin) => plugin.generator(add)] }), message)
  }
})

test('site:pre_render sets variables, and the output that site:post_render sets is published', async (t) => {
  const setup = ({ hook }) => {
    hook('site', 'pre_render', (_, payload) => {
      payload.newest = payload.site.posts[0]
      payload.site.mood = 'glad'
    })
    hook('site', 'post_render', (site) => {
      site.posts[0].output = site.posts[0].output.toUpperCase()
      site.pages.find(({ name }) => name === 'style.css').output += '!'
    })
  }
  const { files, worker } = await bothWays(t, {
    '_plugins/a.js': pluginFile(setup),
    '_posts/2024-01-01-a.html': page('{{ site.mood }}', { permalink: '/a.html' }),
    'style.css': page('b', { permalink: '/:digest.css' }),
    'index.html': page('{{ newest.title }} {{ newest.content }} {{ newest.output }} {% link style.css %}'),
  })
  const style = Object.keys(files).find((name) => name.endsWith('.css'))
  assert.deepEqual(files, { 'a.html': 'GLAD', 'index.html': `A glad GLAD /${style}`, [style]: 'b!' })
  assert.deepEqual(renderedAhead(worker), ['_posts/2024-01-01-a.html', 'style.css'])
})

test("a Liquid filter reads the template's variables", async () => {
  const plugin = ({ liquidFilter }) =>
    liquidFilter('with', async function (input, name) {
      return `${input}${await this.evaluate(name)}${Object.keys((await this.scopes()).assigned)}`
    })
  const source = '{% assign a = 7 %}{% for n in (1..2) %}{{ "x" | with: "n | plus: a" }} {% endfor %}'
  assert.equal(await render(source, { plugins: [plugin] }), 'x8a x9a ')
})

test('log.error is an error of the command, and the work goes on', async () => {
  const setup = (plugin) => plugin.tag('bad', ({ log }) => log.error('No good.'))
  const { files, errors } = await build({ '_plugins/a.js': pluginFile(setup), 'a.html': page('a{% bad %}') })
  assert.deepEqual({ files, errors }, { files: { 'a.html': 'a' }, errors: ['a.html:4: bad: No good.'] })
})
