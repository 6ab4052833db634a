import assert from 'node:assert/strict'
import { test } from 'node:test'
import { makeBundle } from '../../content-bundler/bundler.ts'
import { render } from '../../content-bundler/testing/index.ts'
import { BlobCache } from '../../src/bundle/blob-cache.ts'
import { Blobs } from '../../src/bundle/blobs.ts'
import { BundleReader } from '../../src/bundle/reader.ts'
import { describeProblem, toProblem } from '../../src/errors.ts'
import { OpenSite } from '../../src/render/open-site.ts'
import { Visit } from '../../src/render/visit.ts'
import { bothWays, pluginFile } from '../support/plugins.ts'
import { build, open, page } from '../support/site.ts'

const failureOf = (site) =>
  build(site).then(
    ({ errors }) => errors.join('\n'),
    (error) => describeProblem(toProblem(error)),
  )
const withPlugin = (line, content = '') =>
  failureOf({
    '_plugins/bad.ts': `import { fail } from './lib/fail.ts'\ntype Unused = 1\nexport default (plugin) => {\n${line}\n}`,
    '_plugins/lib/fail.ts': '\n\n\n\n\nexport function fail(): never {\n  throw new Error("no")\n}',
    '_includes/part.html': '\n{% bad %}',
    'a.html': page(`\n${content}`),
  })

test('an error names the plugin, its line, the page and its line', async () => {
  const inPlugin = 'The plugin bad (_plugins/lib/fail.ts:7) failed in'
  assert.equal(await withPlugin("plugin.tag('bad', fail)", '{% bad %}'), `a.html:5: ${inPlugin} the tag "bad": no`)
  assert.equal(
    await withPlugin("plugin.tag('bad', async () => fail())", '{% include part.html %}'),
    `_includes/part.html:2: ${inPlugin} the tag "bad": no\n  from a.html:5`,
  )
  assert.equal(
    await withPlugin("plugin.liquidFilter('bad', async () => fail())", '{{ 1 | bad }}'),
    `a.html:5: ${inPlugin} the Liquid filter "bad": no`,
  )
  assert.equal(
    await withPlugin("plugin.filter({ from: 'html', to: 'html' }, fail)"),
    `a.html: ${inPlugin} the filter html → html: no`,
  )
  for (const event of ['post_read', 'post_render']) {
    assert.equal(
      await withPlugin(`plugin.hook('pages', '${event}', fail)`),
      `a.html: ${inPlugin} the hook pages:${event}: no`,
    )
  }
})

test("an error with no page is placed in the plugin's file", async () => {
  assert.equal(
    await withPlugin('plugin.generator(fail)'),
    '_plugins/lib/fail.ts:7: The plugin bad failed in a generator: no',
  )
  assert.equal(
    await withPlugin('plugin.generator(() => { throw "text" })'),
    '_plugins/bad.ts:4: The plugin bad failed in a generator: text',
  )
  assert.match(
    await withPlugin('plugin.tags()'),
    /^_plugins\/bad.ts:4: The plugin bad failed in its setup: .*not a function/,
  )
  assert.match(await withPlugin('const = 1'), /^_plugins\/bad.ts:4: The plugin cannot be read: Expected identifier/)
  assert.match(await withPlugin('}; fail(); {'), /^_plugins\/lib\/fail.ts:7: The plugin bad failed in loading: no/)
  assert.match(
    await failureOf({ '_plugins/a.js': pluginFile('1', "import 'absent'") }),
    /^_plugins\/a.js: .*Cannot find package 'absent'/,
  )
})

test('a mistake in registering is explained', async () => {
  assert.match(
    await withPlugin("plugin.hook('posts', 'after_render', fail)"),
    /:4: .*"posts" has no event "after_render".*post_render/s,
  )
  assert.match(await withPlugin("plugin.tag('a-b', fail)"), /"a-b" cannot be the name of a tag/)
  assert.match(await withPlugin("plugin.tag('a')"), /No function is given for the tag "a"/)
  assert.match(
    await withPlugin("plugin.generator(() => plugin.tag('late', fail))"),
    /too late to register the tag "late"/,
  )
  assert.match(
    await withPlugin("plugin.generator(() => plugin.trigger('site', 'post_read'))"),
    /cannot trigger site:post_read/,
  )
})

test('each tag has its own type of error', async () => {
  const quote = (plugin) =>
    plugin.tag('pull_quote', (tag) => {
      throw new tag.Error('empty')
    })
  await assert.rejects(render('{% pull_quote %}', { plugins: [quote] }), (error) => {
    assert.deepEqual(
      [error.name, error.cause.name, error.file, error.line],
      ['PullQuoteError', 'PullQuoteError', 'index.html', 4],
    )
    return true
  })
})

test('die_on_<tag>_error: false shows an escaped message, and the page goes on', async (t) => {
  const risky = (plugin) =>
    plugin.tag('risky', ({ args, include }) => {
      if (args.file) return include(args.file, { x: 1 })
      throw new Error('<b>')
    })
  const { files, warnings } = await bothWays(t, {
    '_config.yml': 'risky: { die_on_risky_error: false }',
    '_plugins/risky.js': pluginFile(risky),
    '_includes/half.html': 'half {% for i in (1..2) %}{{ 1 | divided_by: 0 }}{% endfor %}',
    'a.html': page('before {% risky %} after'),
    'b.html': page('before {% risky file=half.html %} after{{ i }}{{ include.x }}'),
  })
  assert.equal(
    files['a.html'],
    'before <span class="tag_error risky_error">RiskyError in a.html:4: &lt;b&gt;</span> after',
  )
  assert.match(files['b.html'], /^before <span [^>]+>RiskyError in _includes\/half.html:1: [^<]+<\/span> after$/)
  assert.equal(warnings.length, 2)
})

test('but a failure of the store still fails the page, so that it is not cached', async () => {
  const project = await open({
    '_config.yml': 'risky: { die_on_risky_error: false }',
    '_plugins/risky.js': pluginFile((plugin) => plugin.tag('risky', ({ site }) => site.read('data', 'large'))),
    '_data/large.yml': 'unreachable'.repeat(100),
    'a.html': page('{% risky %}'),
  })
  const { editions, blobs } = await makeBundle(project, 'local')
  const { manifest, catalogue } = editions[0]
  const read = async (names) => {
    const texts = names.map((name) => String(blobs.get(name)))
    if (texts.join().includes('unreachable')) throw new Error('The store is down.')
    return texts
  }
  const reader = new BundleReader(new Blobs({ read }, new BlobCache()), manifest)
  const visit = new Visit(await OpenSite.open(manifest, project.plugins, project.log), reader)
  await assert.rejects(visit.render(catalogue.all[0].id), /The store is down/)
})
