import assert from 'node:assert/strict'
import { test } from 'node:test'
import { DEFAULT_CONFIG } from '../../content-bundler/source/config/defaults.ts'
import { Registry } from '../../src/plugin/registry.ts'
import { recordingLog } from '../support/site.ts'

async function chainWith(specs = [], config = {}) {
  const setup = (plugin) => {
    for (const spec of specs) plugin.filter(spec, (content) => content)
  }
  return (await Registry.setUp([{ name: 'test', setup }], { ...DEFAULT_CONFIG, ...config }, recordingLog())).chain
}

function formats(chain, path, declared) {
  const start = chain.startOf(path, declared)
  return [start, ...chain.plan(start).map(({ to }) => to)].join(' → ')
}

const names = (chain, path) =>
  chain.plan(chain.startOf(path)).map(({ filters }) => filters.map(({ name }) => name).join('>'))

test('a file starts as liquid with its extension, and goes as far as it can', async () => {
  const chain = await chainWith()
  assert.equal(formats(chain, 'index.md'), 'liquid.markdown → markdown → html → output.html')
  assert.equal(formats(chain, 'main.css'), 'liquid.css → css → output.css')
  assert.deepEqual(names(chain, 'index.md'), ['liquid', 'markdown', 'layout'])
})

test('extensions map to formats, by markdown_ext and by what filters declare', async () => {
  const chain = await chainWith([{ from: 'textile', to: 'html', extensions: ['tx', '.TXL'] }])
  for (const extension of ['md', 'mkd', 'mkdn', 'mkdown', 'markdown', 'MD']) {
    assert.equal(chain.startOf(`a.${extension}`), 'liquid.markdown')
  }
  assert.equal(formats(chain, 'a.txl'), 'liquid.textile → textile → html → output.html')
  assert.equal((await chainWith([], { markdown_ext: 'md,text' })).startOf('a.text'), 'liquid.markdown')
})

test("format: counts only when it names a known format or the file's own extension", async () => {
  const chain = await chainWith()
  assert.equal(formats(chain, 'main.css', 'css'), 'css → output.css')
  assert.equal(formats(chain, 'a.md', 'md'), 'markdown → html → output.html')
  assert.equal(formats(chain, 'a.txt', 'liquid.markdown'), 'liquid.markdown → markdown → html → output.html')
  for (const data of ['video', 'liquid.video', '*', '', 3, ['html'], null]) {
    assert.equal(chain.startOf('a.md', data), 'liquid.markdown')
  }
})

test('the chain decides the extension of the output', async () => {
  const chain = await chainWith([{ from: 'csv', to: 'json' }])
  const extension = (path, declared) => chain.outputExtension(path, chain.startOf(path, declared))
  assert.deepEqual(
    [extension('a.md'), extension('a.csv'), extension('a.XML'), extension('CNAME'), extension('a.txt', 'markdown')],
    ['.html', '.json', '.XML', '', '.html'],
  )
})

test('filters that keep a format all run once, by priority, before the one that leaves it', async () => {
  const keeper = (name, priority) => ({ name, from: 'markdown', to: 'markdown', priority })
  const chain = await chainWith([
    { name: 'leaves', from: 'markdown', to: 'html', priority: 'highest' },
    ...['lowest', 'lower', 'low', 'high', 'higher', 'highest', 5].map((priority) => keeper(`${priority}`, priority)),
    keeper('first default'),
    keeper('second default', 'normal'),
  ])
  assert.deepEqual(names(chain, 'a.md').slice(1, -1), [
    ...['highest', 'higher', 'high', '5', 'first default', 'second default', 'low', 'lower', 'lowest'],
    'leaves>markdown',
  ])
})

test('of the same conversion the highest runs first, and of equals the later', async () => {
  const converter = (name, priority) => ({ name, from: 'markdown', to: 'html', priority })
  const chain = await chainWith([converter('a'), converter('top', 'high'), converter('b'), converter('last', 'lowest')])
  assert.equal(names(chain, 'a.md')[1], 'top>b>a>markdown>last')
})

test('the longest chain wins over a higher priority', async () => {
  const chain = await chainWith([
    { from: 'markdown', to: 'outline', priority: 'lowest' },
    { from: 'outline', to: 'html' },
  ])
  assert.equal(formats(chain, 'a.md'), 'liquid.markdown → markdown → outline → html → output.html')
})

test('a filter can take a full format, and then no other subtype', async () => {
  const chain = await chainWith([{ name: 'minify', from: 'output.html', to: 'output.html' }])
  assert.deepEqual(names(chain, 'a.md'), ['liquid', 'markdown', 'layout', 'minify'])
  assert.deepEqual(names(chain, 'a.css'), ['liquid', 'layout'])
})

test('a cycle is an error that names its filters, for the files that reach it', async () => {
  const chain = await chainWith([
    { name: 'there', from: 'a', to: 'b' },
    { name: 'back', from: 'b', to: 'a' },
  ])
  assert.throws(() => formats(chain, 'x.a'), /cycle: there \(a → b\), back \(b → a\)/)
  assert.equal(formats(chain, 'x.css'), 'liquid.css → css → output.css')
})

test('a bad format or priority is refused', async () => {
  await assert.rejects(chainWith([{ from: '*', to: '*' }]), /plugin test .*cannot go from "\*" to "\*"/)
  await assert.rejects(chainWith([{ from: 'a.b.c', to: 'html' }]), /cannot go from "a.b.c"/)
  await assert.rejects(chainWith([{ to: 'html' }]), /cannot go from "undefined"/)
  await assert.rejects(chainWith([{ from: 'a', to: 'b', priority: 'urgent' }]), /"urgent" is not a priority/)
})
