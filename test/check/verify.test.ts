import assert from 'node:assert/strict'
import { test } from 'node:test'
import { checkSite } from '../../content-bundler/commands/check/index.ts'
import { describePlace } from '../../src/errors.ts'
import { mockCloudflare } from '../support/cloudflare.ts'
import { commandIn } from '../support/command.ts'
import { deployableSite } from '../support/deployable.ts'
import { page, temporaryFolder, writeSite } from '../support/site.ts'

const PLUGIN = `import { readFileSync } from 'node:fs'
export default (plugin) => {
  plugin.liquidFilter('calc', (text) => new Function('return ' + text)())
  plugin.liquidFilter('disk', () => readFileSync(import.meta.filename).length)
  plugin.liquidFilter('broken', () => {
    throw new Error('always')
  })
  plugin.liquidFilter('edge', () => typeof new HTMLRewriter())
  plugin.liquidFilter('hang', () => (typeof HTMLRewriter === 'undefined' ? '' : new Promise(() => {})))
}`

const root = writeSite({
  '_config.yml': 'baseurl: /blog\nedgewick: { domains: [other.example] }',
  '_plugins/odd.js': PLUGIN,
  '_includes/blue.html': 'blue',
  '_layouts/sums.html': '\n{{ "6 * 7" | calc }}',
  '_posts/2020-01-01-a.md': page('', { banner: 'blue.html' }),
  '_posts/2999-01-01-b.md': page('{{ 1 | divided_by: 0 }}', { banner: 'red.html' }),
  'index.html': page('{% include {{ site.posts[0].banner }} %}'),
  'sums.md': page('', { layout: 'sums' }),
  'what? 100% é.md': page('', { layout: 'sums', domain: 'other.example' }),
  'disk.md': page('{{ 1 | disk }}'),
  'broken.md': page('{{ 1 | broken }}'),
  'edge.md': page('{{ 1 | edge }}'),
  'hang.md': page('{{ 1 | hang }}'),
  'live.md': page('{% if jekyll.environment == "production" %}{{ 2 | modulo: 0 }}{% endif %}'),
})

test('check finds what fails in the Worker, in every edition, as in production', async () => {
  const { status, stdout } = await commandIn(root).attempt('check', '--json')
  const faults = JSON.parse(stdout).findings.filter(({ severity }) => severity !== 'note')
  const found = Object.fromEntries(faults.map((finding) => [describePlace(finding), finding]))
  assert.equal(status, 1)
  assert.deepEqual(Object.fromEntries(Object.entries(found).map(([place, { severity }]) => [place, severity])), {
    '_layouts/sums.html:2': 'error',
    '_posts/2999-01-01-b.md:4': 'error',
    'broken.md:4': 'error',
    'disk.md:4': 'error',
    'edge.md:4': 'warning',
    'hang.md': 'error',
    'index.html:4': 'error',
    'live.md:4': 'error',
  })
  assert.deepEqual(found['_layouts/sums.html:2'].pages, ['sums.md', 'what? 100% é.md'])
  assert.match(found['_layouts/sums.html:2'].message, /_plugins\/odd\.js:3\b/)
  assert.match(found['_layouts/sums.html:2'].remedy, /works in Node, and fails in the Worker/)
  assert.match(found['disk.md:4'].message, /_plugins\/odd\.js:4\b.*"node:fs" needs Node/)
  assert.match(found['broken.md:4'].message, /_plugins\/odd\.js:6\b/)
  assert.match(found['index.html:4'].remedy, /from 2999-01-01/)
  assert.doesNotMatch(stdout, /\bat .*file:/)
})

test('deploy --verify refuses the same pages', async () => {
  const { status, stderr } = await commandIn(root).attempt('deploy', '--dry-run', '--verify')
  assert.equal(status, 1)
  assert.deepEqual(stderr.match(/(?<=^error: )\S+(?=: )/gm).sort(), [
    '_layouts/sums.html:2',
    '_posts/2999-01-01-b.md:4',
    'broken.md:4',
    'disk.md:4',
    'hang.md',
    'index.html:4',
    'live.md:4',
  ])
})

test("preview --verify uploads nothing then, and runs the Worker by wrangler's settings", async (t) => {
  const { env } = await mockCloudflare(t)
  const site = deployableSite({ '_plugins/odd.js': PLUGIN, 'sums.md': page('{{ "6 * 7" | calc }}') })
  const { status, stderr } = await commandIn(site, env).attempt('preview', '--verify', '--branch', 'a')
  assert.equal(status, 1)
  assert.match(stderr, /error: sums\.md:4: .*Nothing was uploaded/s)

  writeSite({ 'wrangler.toml': 'name = "a"\ncompatibility_flags = ["no_such_flag"]' }, site)
  const { findings } = await checkSite({ root: site, environment: 'production' })
  assert.match(findings[0].message, /does not start.*no_such_flag/s)
})

test('a Worker that cannot start is an error', async () => {
  const plugin = "crypto.randomUUID()\nexport default (plugin) => plugin.tag('a', () => '')"
  const site = writeSite({ '_plugins/early.js': plugin, 'a.md': page('') })
  const { findings } = await checkSite({ root: site, environment: 'production' })
  assert.deepEqual(
    findings.map(({ severity }) => severity),
    ['error'],
  )
  assert.match(findings[0].message, /^The Worker does not start.*global scope/s)
})

test('an empty folder is not ready to deploy', async () => {
  const { status, output } = await commandIn(temporaryFolder()).attempt('deploy', '--dry-run')
  assert.equal(status, 1)
  assert.match(output, /no page or file to publish/)
  const onlyFeed = writeSite({ '_config.yml': 'plugins: [jekyll-feed]' })
  const { findings } = await checkSite({ root: onlyFeed, environment: 'production' })
  assert.match(findings[0].message, /no page or file to publish/)
})
