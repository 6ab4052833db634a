import assert from 'node:assert/strict'
import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { mergeAlike } from '../../content-bundler/commands/support/alike.ts'
import { Terminal } from '../../content-bundler/commands/support/terminal.ts'
import { commandIn } from '../support/command.ts'
import { launch } from '../support/dev.ts'
import { page, readFolder, writeSite } from '../support/site.ts'
import { eventually } from '../support/worker.ts'

const shout = (word) => `export default (plugin) => plugin.liquidFilter('shout', () => '${word}')`

test("Jekyll's flags, in Jekyll's spellings", async () => {
  const root = writeSite({
    '_posts/2020-01-01-a.md': page(''),
    '_posts/2020-01-02-b.md': page(''),
    '_drafts/c.md': page('', { date: '2020-01-03' }),
    '_layouts/main.html': 'usual',
    '_other/main.html': '{% include slow.html %}{{ content }}',
    '_includes/slow.html': '{% assign word = "quiet" | shout %}{{ word }} ',
    '_plugins/a.js': shout('usual'),
    '_more/a.js': shout('more'),
    'index.html': page('{{ site.posts | map: "slug" | join }}', { layout: 'main' }),
    'bad.html': '---\na: b: c\n---\n',
  })
  const edgewick = commandIn(root)
  const home = () => readFileSync(join(root, '_out/index.html'), 'utf8')
  const flags = '-I --disable-disk-cache --no-watch --limit-posts 2 --draft --layouts _other -p _more --dest _out'

  const { stdout } = await edgewick('--profile', 'b', ...flags.split(' '))
  assert.equal(home(), 'more c b')
  assert.match(stdout, /ms +1 {2}_other\/main\.html\n.*ms +1 {2}_includes\/slow\.html/s)

  const strict = await edgewick.attempt('build', ...flags.split(' '), '--safe', '--strict_front_matter')
  assert.equal(home(), 'quiet c b')
  assert.equal(strict.status, 1)
  assert.match(strict.output, /with 1 error\..*error: bad\.html:2/s)
  assert.match((await edgewick('-v')).stdout, /^edgewick \d+\.\d+\.\d+\n$/)
  assert.match((await edgewick.attempt('s', '--ssl-cert', 'a', '--livereload-port', '1')).stderr, /only HTTP/)
})

test('--trace prints the stack of an error and of its causes, and a warning is given once', async () => {
  const posts = [1, 2, 3, 4, 5, 6, 7].map((day) => [`_posts/2020-01-0${day}-a.md`, page('', { layout: 'lost' })])
  const edgewick = commandIn(
    writeSite({
      ...Object.fromEntries(posts),
      '_plugins/a.js': `const inner = () => new Error('root cause')
        export default (plugin) => plugin.tag('a', () => { throw new Error('outer', { cause: inner() }) })`,
      'a.md': page('{% a %}'),
    }),
  )
  const { stderr } = await edgewick.attempt('build')
  assert.doesNotMatch(stderr, /^ +at /m)
  assert.equal(stderr.match(/warning:/g).length, 1)
  assert.match(stderr, /the layout "lost".*In 7 places/)

  const traced = await edgewick.attempt('build', '-t', '--verbose')
  assert.match(traced.stderr, /Error: outer\n +at .*Caused by: Error: root cause\n +at inner/s)
  assert.equal(traced.stderr.match(/warning:/g).length, 7)
})

test('only warnings that differ in nothing but their files are merged', () => {
  const merged = mergeAlike([
    { file: 'a.md', line: 2, message: 'No "x.html".' },
    { file: 'b.md', line: 3, message: 'No "x.html".' },
    { file: 'c.md', message: 'No "y.html".' },
  ])
  assert.deepEqual(
    merged.map(({ message }) => message),
    ['No "x.html". (In 2 places; also b.md:3.)', 'No "y.html".'],
  )
})

test('long work shows its progress in a terminal, and clears it', (t) => {
  const [written, { isTTY }] = [[], process.stderr]
  let now = 0
  t.mock.method(performance, 'now', () => now)
  t.mock.method(process.stderr, 'write', (text) => written.push(text))
  t.after(() => Object.assign(process.stderr, { isTTY }))
  process.stderr.isTTY = true
  const terminal = new Terminal({})
  terminal.progress('Writing', 1, 3)
  now = 1000
  terminal.progress('Writing', 2, 3)
  terminal.flush()
  assert.deepEqual(written, ['\r\x1b[KWriting 2 of 3', '\r\x1b[K'])
})

test("a plugin keeps a command or a flag that has one of Jekyll's names", async () => {
  const plugin = `export default (plugin) => {
    const options = { '--safe': '', '-t, --tag <T>': '', '-v': '', '--layouts <N>': '', '--profile': '' }
    const run = (site, call) => console.log(JSON.stringify([site.layoutNames, call.options]))
    for (const name of ['post', 'b']) plugin.command(name, { description: '', options }, run)
  }`
  const edgewick = commandIn(writeSite({ '_plugins/own.js': plugin, '_layouts/a.html': '' }))
  const { stdout, stderr } = await edgewick('post', '--safe', '-t', 'x', '-v', '--layouts', '3', '--profile')
  assert.deepEqual(JSON.parse(stdout), [['a'], { safe: true, tag: 'x', v: true, layouts: '3', profile: true }])
  assert.equal(stderr, '')
  assert.deepEqual(JSON.parse((await edgewick('b')).stdout), [['a'], {}])
})

test('build --watch follows pages, settings and plugins, and outlives a mistake', async (t) => {
  const root = writeSite({ '_config.yml': 'title: one', 'a.html': page('{{ site.title | shout }}'), 'b.txt': '' })
  const { child, ended } = launch(['build', '--watch', root])
  t.after(() => child.kill())
  const shows = (files) => eventually(() => assert.deepEqual(readFolder(join(root, '_site')), files) ?? true)
  await shows({ 'a.html': 'one', 'b.txt': '' })

  rmSync(join(root, 'b.txt'))
  writeSite({ 'new/c.html': page('c') }, root)
  await shows({ 'a.html': 'one', 'new/c.html': 'c' })
  let printed = ''
  child.stderr.on('data', (chunk) => (printed += chunk))
  writeSite({ '_config.yml': 'title: [' }, root)
  await eventually(() => printed.includes('error: _config.yml'))
  writeSite({ '_config.yml': 'title: two' }, root)
  await shows({ 'a.html': 'two', 'new/c.html': 'c' })
  writeSite({ '_plugins/a.js': shout('loud') }, root)
  await shows({ 'a.html': 'loud', 'new/c.html': 'c' })
  child.kill()
  assert.match((await ended).stdout, /Wrote 2 files/)
})

test('serve --detach returns once the site is served', { skip: process.platform === 'win32' }, async (t) => {
  const { stdout } = await commandIn(writeSite({ 'index.html': page('home') }))('server', '-B', '-P', '0')
  t.after(() => process.kill(Number(/kill (\d+)/.exec(stdout)[1])))
  assert.equal(await (await fetch(/http\S+/.exec(stdout)[0])).text(), 'home')
})

test('doctor fails on what Jekyll calls unhealthy', async () => {
  const root = writeSite({
    '_config.yml': 'collections_dir: all',
    '_posts/2020-01-01-a.md': page(''),
    'a.md': page('', { permalink: '/same/' }),
    'b.md': page('', { permalink: '/same/' }),
    'c.md': page('', { permalink: '/Same/' }),
  })
  const { status, stderr } = await commandIn(root).attempt('doctor')
  assert.equal(status, 1)
  assert.deepEqual(stderr.match(/(?<=^error: )[^:]+/gm), ['_config.yml', '_posts', 'b.md', 'c.md'])
  await commandIn(writeSite({ '_config.yml': 'url: https://example.org', 'a.md': page('') }))('doctor')
})
