import assert from 'node:assert/strict'
import { test } from 'node:test'
import { buildWorkerScript } from '../../content-bundler/emit/worker/script/worker-script.ts'
import { render } from '../../content-bundler/testing/index.ts'
import { startDev } from '../support/dev.ts'
import { bothWays, edgewick, pluginFile } from '../support/plugins.ts'
import { build, open, page, writeSite } from '../support/site.ts'

test('later pages see the data that pre_render sets, and every page stays lazy', async (t) => {
  const setup = ({ hook }) =>
    hook('posts', 'pre_render', async (post, _, { site }) => {
      post.data.words = post.content.split(' ').length
      post.data.title += '!'
      post.data.first = await site.read('posts', 1)
    })
  const around = '{{page.title}}{{page.previous.title}}{{page.next.title}}'
  const { files, worker } = await bothWays(t, {
    '_config.yml': 'permalink: /:title.html',
    '_plugins/a.js': pluginFile(setup),
    '_posts/2024-01-01-a.html': page(`${around} x`),
    '_posts/2024-01-02-b.html': page(around),
    'index.html': page('{{ site.posts | sort: "words" | map: "words" | join }} {{ site.posts[0].first.url }}'),
  })
  assert.deepEqual(files, { 'a.html': 'A!B x', 'b.html': 'B!A!', 'index.html': '1 2 /a.html' })
  assert.deepEqual(worker.bundle.editions[0].manifest.ahead, { entries: {} })
})

test('what has no effect gets a warning with the plugin, its line and a remedy', async () => {
  const { warnings } = await build({
    '_plugins/a.js': `export default (plugin) => {
      plugin.hook('post', 'post_render', () => {})
      plugin.hook('search', 'entry', () => {})
      plugin.hook('search', 'entri', () => {})
      plugin.hook('requests', 'respond', () => {})
      plugin.generator(() => plugin.trigger('search', 'entry'))
      plugin.tag('a', () => '', { bundletime: true })
      plugin.hook('pages', 'pre_render', async (page) => { page.url = page.output = 'x' })
      plugin.hook('pages', 'post_render', (page) => { page.content = 'x' })
      plugin.hook('site', 'post_write', (site) => site.addPage({ path: 'late.html' }))
    }`,
    'a.html': page(''),
  })
  const expected = [
    /^_plugins\/a.js:7: The plugin a gives the tag "a" the option "bundletime".*parse, bundleTime/s,
    /^_plugins\/a.js:2: .*post:post_render, which never runs.*Write "posts"/s,
    /^_plugins\/a.js:4: .*search:entri, which never runs/,
    /^_plugins\/a.js:5: .*is "response"/s,
    /^_plugins\/a.js:8: .*changes page.url in the hook pages:pre_render.*post_read/s,
    /^_plugins\/a.js:8: .*changes page.output.*post_render/s,
    /^_plugins\/a.js:9: .*changes page.content.*post_convert/s,
    /^_plugins\/a.js:10: .*site:post_write.*generator/s,
  ]
  assert.equal(warnings.length, expected.length, warnings.join('\n'))
  for (const [index, pattern] of expected.entries()) assert.match(warnings[index], pattern)
})

test('a promise that never settles is an error that names its plugin', async () => {
  for (const [code, message] of [
    ['await new Promise(() => {})\nexport default () => {}', /The plugin a failed in loading: .*never settles/],
    [pluginFile("(plugin) => plugin.tag('a', () => new Promise(() => {}))"), /a.html:4: The plugin a .*never settles/],
  ]) {
    const { status, stderr } = await edgewick(
      ['build'],
      writeSite({ '_plugins/a.js': code, 'a.html': page('{% a %}') }),
    )
    assert.equal(status, 1)
    assert.match(stderr, message)
  }
})

test("an error's stack has the plugin's own files and lines, and dev gives the line that threw", async (t) => {
  const files = {
    '_plugins/a.ts':
      "import { fail } from './_fail.ts'\ntype A = 1\n\nexport default (plugin) => plugin.tag('a', fail)",
    '_plugins/_fail.ts': "type B = 2\n\nexport function fail() {\n  throw new Error('No.')\n}",
    'a.html': page('{% a %}'),
  }
  const { stderr } = await edgewick(['build', '--trace'], writeSite(files))
  assert.match(stderr, /at .*_plugins[/\\]_fail\.ts:4:9/)
  const dev = await startDev(t, files)
  await dev.shows('/a.html', 500)
  assert.match(dev.log.errors[0], /The plugin a \(_plugins\/_fail.ts:4\)/)
})

test("what only the bundler calls stays out of the Worker's script, with its imports", async (t) => {
  const source = (name) => ({
    [`node_modules/${name}/package.json`]: '{ "type": "module", "main": "index.js" }',
    [`node_modules/${name}/index.js`]: `globalThis.${name}Marker = 1\nexport default () => '${name}'`,
  })
  const root = writeSite({
    ...source('heavy'),
    ...source('other'),
    ...source('both'),
    ...source('effect'),
    '_plugins/a.js': `import heavy from 'heavy'
      import other from 'other'
      import both from 'both'
      import 'effect'
      const prepared = heavy()
      const describe = () => prepared + both()
      export default ({ tag, ...plugin }) => {
        const inNode = { bundleTime: true }
        tag('node', describe, inNode)
        plugin.generator((site) => { site.data.other = other() })
        for (const bundleTime of [true, false]) plugin.liquidFilter('in_' + bundleTime, () => both(), { bundleTime })
      }`,
    'node.html': page('{% node %}'),
    'lazy.html': page('{{ 1 | in_false }} {{ site.data.other }}'),
  })
  assert.deepEqual((await bothWays(t, root)).files, { 'lazy.html': 'both other', 'node.html': 'heavyboth' })
  const { code } = await buildWorkerScript('assets', (await open(root)).plugins)
  assert.deepEqual(code.match(/(?:heavy|other|both|effect)(?=Marker)/g), ['both', 'effect'])
})

test('child tags are gathered from the includes inside their block', async () => {
  const plugin = ({ block }) =>
    block('menu', ({ children }) => children.map(({ positional, body }) => positional + body).join(), {
      children: { link: 'tag', pane: 'block' },
    })
  const files = {
    '_includes/outer.html': '{% pane %}{{ include.text }}{% endpane %}{% include link.html %}',
    '_includes/link.html': '{% link index.html %}',
  }
  const source =
    '{% include link.html %} {% menu %}{% include outer.html text="a" %}{% endmenu %} {% include link.html %}'
  assert.equal(await render(source, { plugins: [plugin], files }), '/ a,index.html /')
})
