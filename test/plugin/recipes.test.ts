import assert from 'node:assert/strict'
import { join } from 'node:path'
import { test } from 'node:test'
import { bothWays, edgewick } from '../support/plugins.ts'
import { build, CHECKOUT } from '../support/site.ts'

const folderOf = (name) => join(CHECKOUT, 'examples/plugins', name)
const recipe = (t, name) => bothWays(t, folderOf(name))

test('link references are appended from a file that is not published', async (t) => {
  const { files, worker } = await recipe(t, 'link-references')
  assert.deepEqual(Object.keys(files), ['index.html'])
  assert.match(files['index.html'], /^<p>This site began in <a href="https:\/\/jekyllrb.com\/">Jekyll<\/a>.<\/p>\s*$/)
  assert.equal((await worker.get('/_links/tools.md')).status, 404)
})

test('a converter gives a new extension Liquid, HTML and a layout', async (t) => {
  const { files } = await recipe(t, 'converter')
  assert.deepEqual(files, {
    'tide.html': '<main><p>The tide goes out<br>&amp; comes back in</p>\n<p>as it did before</p></main>\n',
  })
})

test('the Markdown processor is replaced, and whichever is in use is wrapped', async (t) => {
  const { files, warnings } = await recipe(t, 'markdown-processor')
  const wrapped = (first) =>
    new RegExp(`^<div class="prose"><p>${first}</p>\\s+<p>And this is a paragraph.</p>\n</div>$`)
  assert.match(files['index.html'], wrapped('Stars are \\*stars\\*.'))
  assert.deepEqual(warnings, [])
  const usual = await bothWays(t, folderOf('markdown-processor'), { overrides: { markdown: 'kramdown' } })
  assert.match(usual.files['index.html'], wrapped('Stars are <em>stars</em>.'))
})

test('a generator splits the books into two lists', async (t) => {
  const { files } = await recipe(t, 'reading-list')
  assert.equal(files['reading.html'], '<p>Reading: Middlemarch, Moby-Dick</p>\n<p>Read: Persuasion</p>\n')
})

test('category pages take their layout and permalink from defaults', async (t) => {
  const { files } = await recipe(t, 'category-pages')
  const lisbon = '<a href="/travel/food/2026/01/05/lisbon.html">Lisbon</a>'
  assert.equal(files['topics/travel/index.html'], `<h1>Travel</h1>\n${lisbon}\n`)
  assert.equal(
    files['topics/food/index.html'],
    `<h1>Food</h1>\n<a href="/food/2026/02/01/bread.html">Bread</a>${lisbon}\n`,
  )
})

test('describe lifts its body into the description of its own page', async (t) => {
  const { files } = await recipe(t, 'describe')
  assert.match(files['index.html'], /content="Notes on tides.">\n<p>Notes on tides. They are twice a day.<\/p>/)
  assert.match(files['plain.html'], /content="A site"/)
})

test('highlight takes a caption, and is otherwise the same', async (t) => {
  const { files } = await recipe(t, 'highlight-caption')
  const source =
    '---\n---\n{% highlight ruby linenos %}\nputs 1\n{% endhighlight %}\n{% highlight ruby %}\nputs 2\n{% endhighlight %}\n'
  const plain = (await build({ 'index.html': source })).files['index.html']
  assert.equal(files['index.html'], plain.replace('<pre>', '<figcaption>lib/greeting.rb</figcaption><pre>'))
})

test('an img with optional parts nests in a fig with a linked caption', async (t) => {
  const { files } = await recipe(t, 'figure')
  assert.equal(
    files['index.html'],
    '<figure><img class="left wide" src="/images/sea.jpg" width="640" height="480" title="The &quot;old&quot; pier" alt="A pier">' +
      '<figcaption><a href="https://example.com/sea">Sea &amp; sky</a></figcaption></figure>\n<img src="/images/logo.png">\n',
  )
})

test('a tab evaluates its two arguments', async (t) => {
  const { files } = await recipe(t, 'tabs')
  assert.equal(files['index.html'], '<a href="/news/">News</a><a href="/faq/" aria-current="page">Q &amp; A</a>\n')
})

test("link is a child inside navigation, and Jekyll's outside it", async (t) => {
  const { files } = await recipe(t, 'navigation')
  assert.equal(
    files['index.html'],
    '<nav><a href="/">Home</a><a href="/about.html">About us</a></nav>\n\n<a href="/about.html">More</a>\n',
  )
})

test('backlinks are gathered in a first pass, and shown in the lazy one', async (t) => {
  const { files, infos, worker } = await recipe(t, 'backlinks')
  assert.match(files['moon.html'], /<aside><a href="\/">Home<\/a><a href="\/tides.html">Tides<\/a><\/aside>/)
  assert.match(files['tides.html'], /<aside><a href="\/">Home<\/a><\/aside>/)
  assert.match(files['index.html'], /<aside><\/aside>/)
  assert.match(infos.join(), /Rendering all 3 pages once, because a plugin asks for site:post_render/)
  assert.deepEqual(worker.bundle.editions[0].manifest.ahead, { entries: {} })
})

test('a command has options and help, and its site still renders', async (t) => {
  const site = folderOf('command')
  assert.equal(Object.keys((await recipe(t, 'command')).files).length, 2)
  assert.equal((await edgewick(['tags', site])).stdout, '2 food\n1 travel\n')
  assert.equal((await edgewick(['tags', '--top', '1'], site)).stdout, '2 food\n')
  assert.match((await edgewick(['tags', '--help'], site)).stdout, /-n, --top <count> +list only this many/)
  assert.match((await edgewick(['--help'], site)).stdout, /tags \[options\] \[SITE\] +list the tags/)
})

test("a plugin triggers an owner of its own, and another's hook runs", async (t) => {
  const { files } = await recipe(t, 'hook-owner')
  assert.deepEqual(JSON.parse(files['search.json']), [{ url: '/2026/01/05/lisbon.html', words: ['sardines', 'river'] }])
})
