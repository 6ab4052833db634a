import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { cpSync, readdirSync, readFileSync, rmSync, truncateSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { checkSite } from '../../content-bundler/commands/check/index.ts'
import { CHECKOUT, page, readFolder, temporaryFolder, writeSite } from '../support/site.ts'

const FIXTURES = join(CHECKOUT, 'test/fixtures/jekyll')

async function findingsOf(site, options = {}) {
  const root = typeof site === 'string' ? site : writeSite(site)
  return (await checkSite({ root, environment: 'production' }, options)).findings
}

const brief = ({ kind, severity, file, line, pages }) => [kind, severity, line ? `${file}:${line}` : file, pages]
const edgewick = (...args) =>
  spawnSync(process.execPath, [join(CHECKOUT, 'bin/edgewick.js'), 'check', ...args], { encoding: 'utf8' })

test('a sound site has no findings, and is left as it was', async () => {
  const site = { 'a.md': page('[b](b.html)'), 'b.html': 'static' }
  const root = writeSite(site)
  assert.deepEqual(await findingsOf(root), [])
  assert.deepEqual(readFolder(root), site)
})

test('names Ruby plugins and gems that cannot run, and the pages that use their tags and filters', async () => {
  const findings = await findingsOf({
    '_config.yml': 'plugins: [jekyll-feed, jekyll-youtube]',
    '_plugins/extras.rb': `module X\n  def shout(input)\n  end\nend\nLiquid::Template.register_filter(X)\nLiquid::Template.register_tag('note', N)`,
    '_plugins/ported.rb': '',
    '_plugins/ported.js': 'export default () => {}',
    '_includes/box.html': '\n{% note %}a{% endnote %}',
    '_layouts/loud.html': '{% if page.loud %}{{ content | shout }}{% endif %}',
    'a.html': page('{% include box.html %}'),
    'b.html': page('{% include box.html %}'),
    'c.html': page('x', { layout: 'loud', loud: true }),
    'd.html': page('{% raw %}{% note %}{% endraw %}', { layout: 'loud' }),
    'e.html': page('{% youtube 1 %}'),
    'f.html': page('{{ 1 | typo }}'),
  })
  assert.deepEqual(findings.map(brief), [
    ['plugin', 'error', '_config.yml', []],
    ['plugin', 'error', '_plugins/extras.rb:6', []],
    ['liquid', 'error', '_includes/box.html:2', ['a.html', 'b.html']],
    ['liquid', 'error', '_layouts/loud.html:1', ['c.html']],
    ['liquid', 'error', 'e.html:4', ['e.html']],
    ['liquid', 'warning', 'f.html:4', ['f.html']],
  ])
  const ported = findings.slice(2, 5).map(({ remedy }) => /^Port (\S+)/.exec(remedy)[1])
  assert.deepEqual(ported, ['_plugins/extras.rb', '_plugins/extras.rb', 'jekyll-youtube'])
})

test('one fault is one finding, with all its pages', async () => {
  const findings = await findingsOf({
    '_layouts/a.html': '{% include lost.html %}',
    'a.html': page('', { layout: 'a' }),
    'b.html': page('', { layout: 'a' }),
    'c.html': '---\na: b: c\n---\n',
  })
  assert.deepEqual(findings.map(brief), [
    ['failure', 'error', '_layouts/a.html:1', ['a.html', 'b.html']],
    ['source', 'warning', 'c.html:2', []],
  ])
})

test('finds broken links as the Worker would route them', async () => {
  const sound = [
    '../a',
    '/blog/dir',
    '/blog/caf%C3%A9.txt?x#y',
    '#top',
    'mailto:a@b.c',
    'https://other.example/x',
    'https://example.com/else',
  ]
  const broken = ['lost.html', '/a.html', 'https://example.com/blog/gone']
  const findings = await findingsOf({
    '_config.yml': 'url: https://example.com\nbaseurl: /blog',
    'dir/index.html': page([...sound, ...broken].map((href) => `<a href="${href}">x</a>`).join('')),
    'a.html': '<base href="/blog/dir/"><img src="lost.html" srcset="../café.txt 1x, big.png 2x"><!-- <a href="no"> -->',
    'café.txt': '',
  })
  assert.deepEqual(findings.map(({ message, pages }) => [message, pages]).sort(), [
    ['Nothing is served at /a.html.', ['dir/index.html']],
    ['Nothing is served at /blog/dir/big.png.', ['a.html']],
    ['Nothing is served at /blog/dir/lost.html.', ['a.html', 'dir/index.html']],
    ['Nothing is served at /blog/gone.', ['dir/index.html']],
  ])
})

test('follows _redirects and the www redirect to what a reader would get', async () => {
  const findings = await findingsOf({
    '_config.yml': 'url: https://example.com\ninclude: [_redirects]\nedgewick: {jekyll: 4}',
    CNAME: 'www.example.com',
    _redirects: '/old /',
    'index.html': page('<a href="/old">moved</a> <a href="/lost">lost</a>'),
    'broken.html': page('{% assign name = "none.html" %}{% include {{ name }} %}'),
  })
  assert.deepEqual(findings.map(({ severity, file }) => `${severity} ${file}`).sort(), [
    'error broken.html',
    'warning index.html',
  ])
  assert.equal(findings.find(({ kind }) => kind === 'link').message, 'Nothing is served at /lost.')
})

test("names heavy pages, and files past the platform's limit", async () => {
  const root = writeSite({ 'long.md': page('word\n\n'.repeat(40_000)), 'film.mp4': '' })
  truncateSync(join(root, 'film.mp4'), 26 * 2 ** 20)
  assert.deepEqual((await findingsOf(root)).map(brief), [
    ['platform', 'error', 'film.mp4', []],
    ['heavy', 'note', 'long.md', ['long.md']],
  ])
})

test('says whether the site fits the free plan, and which lazy pages do not', async () => {
  // All pages look alike, and the bundler's sample misses the one whose data sends it round a long loop.
  const pages = Array.from({ length: 30 }, (_, at) => [`p${at + 10}.html`, page('text', { layout: 'a', rounds: 1 })])
  const files = {
    ...Object.fromEntries(pages),
    '_layouts/a.html': '{% for i in (1..page.rounds) %}{% endfor %}',
    'p33.html': page('text', { layout: 'a', rounds: 500_000 }),
  }
  const { stdout } = edgewick(writeSite(files))
  assert.match(stdout, /warning: p33.html: This page takes more than \d+ ms of CPU, and is left to the Worker/)
  assert.match(stdout, /does not fit Cloudflare's free plan, because of 1 heavy page left to the Worker/)
  assert.match(
    edgewick(writeSite({ ...files, '_config.yml': 'edgewick: { prerender: [p33.html] }' })).stdout,
    /fits Cloudflare's free plan: the Worker renders 29 pages, and the bundler 1 heavy page/,
  )
})

test("agrees with Jekyll's output, and finds what is planted in it", async () => {
  const [name] = readdirSync(FIXTURES).filter(
    (one) =>
      Object.keys(readFolder(join(FIXTURES, one, 'expected'))).filter((path) => path.endsWith('.html')).length > 2,
  )
  const against = temporaryFolder()
  cpSync(join(FIXTURES, name, 'expected'), against, { recursive: true })
  const differences = async () =>
    (await findingsOf(join(FIXTURES, name, 'source'), { against })).filter(({ kind }) => kind === 'difference')
  assert.deepEqual(await differences(), [])

  const [changed, removed] = Object.keys(readFolder(against)).filter((path) => path.endsWith('.html'))
  writeSite({ [changed]: `planted${readFileSync(join(against, changed))}`, 'extra.html': '' }, against)
  rmSync(join(against, removed))
  assert.deepEqual(
    (await differences()).map(({ message }) => message).sort(),
    [`/${changed} differs.`, `Only Edgewick gives /${removed}.`, 'Only Jekyll gives /extra.html.'].sort(),
  )
})

test('the command prints text or JSON, and exits with 0, 1 or 2', () => {
  const root = writeSite({ 'a.html': page('<a href="lost">one</a>'), 'out/a.html': '<a href="lost">two</a>' })
  const warned = edgewick(root)
  assert.equal(warned.status, 0)
  assert.match(
    warned.stdout,
    /^Broken links \(2\)\n {2}warning: .*Checked 1 page and 1 static file.*0 errors, 2 warnings/s,
  )
  assert.equal(edgewick(root, '--strict').status, 1)

  const compared = edgewick(root, '--against', 'out', '--json')
  const { findings, ...summary } = JSON.parse(compared.stdout)
  assert.equal(compared.status, 1)
  assert.deepEqual(summary, {
    version: 1,
    environment: 'production',
    pages: 1,
    staticFiles: 0,
    freePlan: { fits: true, lazyPages: 1, heavyLazyPages: 0, heavyPages: 0 },
    errors: 1,
    warnings: 1,
  })
  assert.match(`${findings[1].jekyll} ${findings[1].edgewick}`, /two.*one/)

  const unchecked = edgewick(root, '--against', 'nowhere')
  assert.deepEqual([unchecked.status, unchecked.stdout], [2, ''])
  assert.match(unchecked.stderr, /holds no output of Jekyll's/)
  assert.equal(edgewick(root, '--no-such-flag').status, 2)
})
