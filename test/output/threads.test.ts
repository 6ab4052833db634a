import assert from 'node:assert/strict'
import { availableParallelism } from 'node:os'
import { test } from 'node:test'
import { makeBundle } from '../../content-bundler/bundler.ts'
import { divide } from '../../content-bundler/emit/static/sharing.ts'
import { blog } from '../support/blog.ts'
import { build, open, page, temporaryFolder } from '../support/site.ts'

const overrides = { time: '2024-01-01', plugins: [] }
const posts = (count, content) =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [`_posts/2020-01-01-${at + 1000}.html`, page(content)]))

test('several threads write what one writes, and report the same failures', async () => {
  const files = {
    ...blog(900),
    '_plugins/shout.ts': `export default (plugin) => {
      plugin.hook('posts', 'post_render', (post) => void (post.output += post.url.toUpperCase()))
      plugin.tag('fail', () => { throw new Error('No.') })
    }`,
    '_posts/2000-01-09-broken.md': page('{% nope %}'),
    '_posts/2000-03-01-failing.md': page('{% fail %}'),
    'search.json': page('{{ site.posts[700].content }}'),
    'style.scss': page('a { b { color: red } }'),
    'index.html': '',
  }
  const [several, one] = [await build(files, { overrides }), await build(files, { overrides, inOneThread: true })]
  assert.equal(Object.keys(several.files).length, 905)
  assert.deepEqual(several.files, one.files)
  assert.deepEqual(several.errors.sort(), one.errors.sort())
  assert.match(several.errors.join(), /broken\.md:4: The tag "nope"/)
  assert.match(several.errors.join(), /shout\.ts:3/)
})

test("another thread runs a site's own plugin", { skip: availableParallelism() < 2 }, async () => {
  const destination = temporaryFolder()
  // The main thread's first page waits until another thread has written the last.
  const { files, errors } = await build(
    {
      ...posts(900, '{% thread %}'),
      '_plugins/thread.js': `export default (plugin) => plugin.tag('thread', async ({ page }) => {
        const { isMainThread } = process.getBuiltinModule('worker_threads')
        const { existsSync } = process.getBuiltinModule('fs')
        const isWritten = () => existsSync(plugin.config.last)
        while (isMainThread && !isWritten()) await new Promise((resolve) => setTimeout(resolve, 20))
        return isMainThread ? 'main' : 'other'
      })`,
    },
    { destination, overrides: { ...overrides, last: `${destination}/2020/01/01/1899.html` } },
  )
  assert.deepEqual([errors, files['2020/01/01/1000.html'], files['2020/01/01/1899.html']], [[], 'main', 'other'])
})

test('a plugin that counts pages sees all of them, in order', async () => {
  const counter = `let count = 0; export default (plugin) => plugin.tag('count', () => ++count)`
  const { files } = await build({ ...posts(900, '{% count %}'), '_plugins/count.js': counter }, { overrides })
  const counts = Object.keys(files)
    .sort()
    .map((path) => Number(files[path]))
  assert.deepEqual(
    counts,
    Array.from({ length: 900 }, (_, at) => at + 1),
  )
})

async function usesThreads(plugin) {
  const { editions } = await makeBundle(await open({ '_plugins/a.ts': plugin }), 'local')
  return (await divide(editions[0], [])) !== undefined
}

const withTag = (before, run, inSetup = '') =>
  `${before}; export default (plugin) => { ${inSetup}; plugin.tag('a', ${run}) }`

test('a plugin that keeps nothing between calls lets a build use every core', async () => {
  for (const plugin of [
    `import { definePlugin } from 'edgewick'; export default definePlugin((plugin) => plugin.tag('a', () => 'a'))`,
    withTag(
      `const NAMES = { a: 'b' }, SMALL = new Set(['a']), SPEED = 60 * 4`,
      `({ markup }) => SMALL.has(markup) ? NAMES[markup] : SPEED`,
    ),
    withTag('function count({ markup }) { let words = 0; markup.replace(/ /g, () => words++); return words }', 'count'),
    withTag('', '({ page }) => { page.data.seen = settings.name }', 'const settings = plugin.config.mine ?? {}'),
    `let seen = 0; export default (plugin) => plugin.generator(() => { seen++ })`,
    withTag(`import { statSync } from 'node:fs'`, `() => 'a'`, `plugin.generator(() => { statSync('.') })`),
  ]) {
    assert.equal(await usesThreads(plugin), true, plugin)
  }
})

test('one that may keep something does not', async () => {
  for (const plugin of [
    withTag('let count = 0', '() => ++count'),
    withTag('', '() => (last = 1)', 'let last'),
    withTag(
      'const seen = []',
      '() => seen.length',
      'plugin.generator(() => { fill(seen) }); const fill = (list) => list.push(1)',
    ),
    withTag(`const seen = new Set(['a'])`, `() => seen.add('b').size`),
    withTag('const state = { count: 0 }', '() => state.count++'),
    withTag('const state = { count: 0 }; const bump = (it) => it.count++', '() => bump(state)'),
    withTag('const counter = () => { let count = 0; return () => ++count }', 'counter()'),
    withTag('class Ids { next = 0; take() { return this.next++ } }; const ids = new Ids()', '() => ids.take()'),
    withTag('', '() => { globalThis.seen = true }'),
    withTag('', '() => { plugin.seen = true }'),
    withTag(`import { appendFileSync } from 'node:fs'`, `() => appendFileSync('log', 'a')`),
  ]) {
    assert.equal(await usesThreads(plugin), false, plugin)
  }
})
