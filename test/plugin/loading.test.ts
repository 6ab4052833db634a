import assert from 'node:assert/strict'
import { join } from 'node:path'
import { test } from 'node:test'
import { buildWorkerScript } from '../../content-bundler/emit/worker/script/worker-script.ts'
import { bothWays, pluginFile } from '../support/plugins.ts'
import { build, open, page, recordingLog, writeSite } from '../support/site.ts'
import { eventually, serve } from '../support/worker.ts'

const tagFile = (name, text = name) => `export default (plugin) => plugin.tag('${name}', () => '${text}')`
const packageOf = (name, code, manifest = {}) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, type: 'module', exports: './main.js', ...manifest }),
  [`node_modules/${name}/main.js`]: code,
})

test('plugins load from several folders and from npm, in each kind of module', async (t) => {
  const { files, warnings } = await bothWays(t, {
    '_config.yml': 'plugins_dir: [_one, _two]\nplugins: ["@acme/sign", old]\n"@acme/sign": { text: signed }',
    '_one/typed.ts': `import { definePlugin, Plugin } from 'edgewick'
      import { twice } from './lib/twice'
      import words from './lib/words.json'
      enum Name { Tag = 'typed' }
      export default definePlugin((plugin: Plugin) => plugin.tag(Name.Tag, () => twice(words[0])))`,
    '_one/lib/twice.ts': 'export const twice = (text: string) => text + text\nexport default twice',
    '_one/lib/words.json': '["ab"]',
    '_one/typed.test.ts': 'throw new Error("a test is no plugin")',
    '_two/deep/common.cjs': `const { basename } = require('path'), pad = require('pad')
      module.exports = require('edgewick').definePlugin((plugin) => plugin.tag('common', () => pad(basename('/x/y'))))`,
    ...packageOf('pad', "module.exports = (text) => '<' + text + '>'", { type: 'commonjs' }),
    ...packageOf(
      '@acme/sign',
      "import { definePlugin } from 'edgewick'\nexport default definePlugin((plugin) => plugin.tag('sign', () => plugin.options.text))",
      { version: '1.2.3', author: 'A <b> <a@example.com>', homepage: 'https://example.com/?a&b' },
    ),
    ...packageOf('old', "exports.__esModule = true; exports.default = (plugin) => plugin.tag('old', () => 'old')", {
      type: 'commonjs',
    }),
    'index.html': page('{% typed %} {% common %} {% sign %} {% old %}'),
    'credit.html': page('{% sign attribution %}{% sign attribution="{name}@{version}" %}'),
  })
  assert.equal(files['index.html'], 'abab <y> signed old')
  assert.equal(
    files['credit.html'],
    'signed<div class="attribution">Made with <a href="https://example.com/?a&amp;b" rel="nofollow">@acme/sign</a> 1.2.3 by A.</div>' +
      'signed<div class="attribution">@acme/sign@1.2.3</div>',
  )
  assert.deepEqual(warnings, [])
})

test('Node is at hand in generators and bundle-time filters, and a clear error in the Worker', async (t) => {
  const mixed = (plugin) => {
    const early = createRequire(import.meta.url)('node:fs').readFileSync(new URL('note.txt', import.meta.url), 'utf8')
    plugin.generator(async (site) => {
      const { stdout } = await run(process.execPath, ['-p', '6 * 7'])
      site.addPage({ path: 'made.html', content: `${early} ${stdout.trim()} ${kind()} ${sly > 0}` })
    })
    plugin.liquidFilter('on_disk', (path) => fs.existsSync(join(import.meta.dirname, path)), { bundleTime: true })
    plugin.liquidFilter('md5', (text) => createHash('md5').update(text).digest('hex').slice(0, 4))
    plugin.tag('disk', () => fs.readFileSync('x'))
    plugin.tag('waits', () => waits)
    plugin.tag('early', () => early)
    plugin.tag('native', () => kind())
  }
  const imports = `import fs from 'fs'
    import { execFile } from 'node:child_process'
    import { createHash } from 'node:crypto'
    import { createRequire } from 'node:module'
    import { join } from 'node:path'
    import { promisify } from 'node:util'
    import { kind } from 'native'
    import sly from 'sly'
    import waits from 'waits'
    const run = promisify(execFile)`
  const site = {
    '_plugins/mixed.js': pluginFile(mixed, imports),
    '_plugins/note.txt': 'noted',
    ...packageOf('sly', "module.exports = require(['o', 's'].join('')).EOL.length", { type: 'commonjs' }),
    ...packageOf('waits', "export default await Promise.resolve('waited')"),
    ...packageOf(
      'native',
      "import { cpus } from 'node:os'\nconst all = [...cpus()]\nexport const kind = () => typeof all",
    ),
    'index.html': page('{{ "a" | md5 }} {% waits %}'),
    'ahead.html': page('{{ "note.txt" | on_disk }}'),
  }
  const { files, root } = await bothWays(t, site)
  assert.deepEqual(files, { 'ahead.html': 'true', 'index.html': '0cc1 waited', 'made.html': 'noted 42 object true' })

  writeSite(
    { 'disk.html': page('\n{% disk %}'), 'native.html': page('{% native %}'), 'early.html': page('{% early %}') },
    root,
  )
  const worker = await serve(t, root)
  for (const name of ['disk', 'native', 'early']) assert.equal((await worker.get(`/${name}.html`)).status, 500)
  await eventually(() => worker.logs.length === 3)
  assert.match(
    worker.logs[0],
    /^disk.html:5: The plugin mixed \(_plugins\/mixed.js:\d+\) failed in the tag "disk": "fs" needs Node/,
  )
  assert.match(worker.logs[1], /"native" needs Node, and this code runs in the Worker.*bundleTime: true/s)
  assert.match(worker.logs[2], /"node:module" needs Node/)
})

test("a plugin with nothing to do at render time leaves the Worker's script as it is", async () => {
  const generator = (plugin) => plugin.generator(() => plugin.hook)
  const engineOf = async (site) => (await buildWorkerScript('assets', (await open(site)).plugins)).engine
  assert.equal(await engineOf({ '_plugins/a.js': pluginFile(generator) }), await engineOf({}))
  // Each is in a folder of its own, whose path must not be in the script.
  const site = {
    '_plugins/a.js':
      "import b from 'b'\nexport default (plugin) => plugin.tag('a', () => import.meta.url + __dirname + b)",
    ...packageOf('b', 'export default Math.PI'),
  }
  assert.equal(await engineOf(site), await engineOf(site))
})

test("a site's plugin replaces what a package defines, and may import from another plugin", async () => {
  const { files } = await build({
    '_config.yml': 'plugins: [a]',
    ...packageOf('a', tagFile('a', 'package')),
    '_plugins/a.ts': "import { text } from './b.ts'\nexport default (plugin) => plugin.tag('a', () => text)",
    '_plugins/b.ts': `import { definePlugin } from 'edgewick'
      export const text = 'site'
      export default definePlugin((plugin) => plugin.tag('b', () => 'b'))`,
    'index.html': page('{% a %} {% b %}'),
  })
  assert.equal(files['index.html'], 'site b')
})

test('with Ruby off, a Ruby plugin, an unknown gem and a stray script get one warning each', async () => {
  const { warnings, errors } = await build({
    '_config.yml': 'plugins: [jekyll-unheard-of, jekyll-unheard-of]\nedgewick: { ruby: false }',
    '_plugins/old.rb': '',
    '_plugins/ported.rb': '',
    '_plugins/ported.ts': tagFile('ported'),
    '_plugins/script.js': 'process.exit(3)',
  })
  assert.equal(warnings.length, 3)
  assert.match(warnings[2], /^_plugins\/script.js: This file is no plugin/)
  assert.match(warnings[0], /jekyll-unheard-of has no equivalent.*docs\/plugins.md#porting-a-ruby-plugin/s)
  assert.match(warnings[1], /^_plugins\/old.rb: This plugin is in Ruby.*docs\/plugins.md#porting-a-ruby-plugin/s)
  assert.deepEqual(errors, [])
})

test('safe: true loads only built-ins and the whitelist', async () => {
  const unsafe = 'throw new Error("it ran")\nexport default () => {}'
  const project = await open({
    '_config.yml': 'safe: true\nplugins: [jekyll-feed, listed, unlisted]\nwhitelist: [listed]',
    '_plugins/own.js': unsafe,
    ...packageOf('listed', tagFile('listed')),
    ...packageOf('unlisted', unsafe),
  })
  assert.deepEqual(project.plugins.map(({ name }) => name).slice(-2), ['jekyll-feed', 'listed'])
  assert.equal(project.log.warnings.length, 2)
})

test('--verbose lists what each plugin registered, and the project its files', async () => {
  const [lines, setup] = [[], (plugin) => [plugin.tag('a', () => ''), plugin.hook('posts', 'post_render', () => {})]]
  const site = { '_plugins/a.js': pluginFile(setup, "import '../_lib/b.js'"), '_lib/b.js': 'globalThis.b ??= 1' }
  const { root, pluginPaths } = await open(site, { log: { ...recordingLog(), debug: (line) => lines.push(line) } })
  assert.ok(lines.includes('The plugin a registers the tag "a", the hook posts:post_render.'))
  assert.deepEqual(
    pluginPaths.sort(),
    ['_lib/b.js', '_plugins', '_plugins/a.js'].map((path) => join(root, path)),
  )
})
