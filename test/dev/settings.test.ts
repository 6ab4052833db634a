import assert from 'node:assert/strict'
import { rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { after, test } from 'node:test'
import { AS_BROWSER, startDev } from '../support/dev.ts'
import { page, writeSite } from '../support/site.ts'
import { eventually } from '../support/worker.ts'

const dev = await startDev({ after }, { 'index.html': page('{{ "word" | mark }}') })
const plugin = (body, head = '') =>
  `${head}\nexport default (plugin) => {\n  plugin.liquidFilter('mark', (text) => ${body})\n}\n`

test('a plugin is followed when it is added, edited and deleted, and so is a file that it imports', async () => {
  await dev.shows('/', 'word')
  dev.write({ '_plugins/mark.ts': plugin('text + "!"') })
  await dev.shows('/', 'word!')
  dev.write({
    '_plugins/mark.ts': plugin('text + sign', "import sign from '../_lib/sign.ts'"),
    '_lib/sign.ts': 'export default "?"',
  })
  await dev.shows('/', 'word?')
  dev.write({ '_lib/sign.ts': 'export default "."' })
  await dev.shows('/', 'word.')
  rmSync(dev.at('_plugins'), { recursive: true })
  await dev.shows('/', 'word')
})

test('a plugin that cannot be loaded, or that throws, is shown with its line until it is mended', async () => {
  for (const [body, pattern] of [
    ['text +* 1', /<code>_plugins\/mark\.ts:3<\/code>.*<mark data-line="3">/s],
    ['text.no.such.thing', /\(_plugins\/mark\.ts:3\) failed.*<code>index\.html:4<\/code>/s],
  ]) {
    dev.write({ '_plugins/mark.ts': plugin(body) })
    await dev.shows('/', 500)
    assert.match(await dev.text('/', AS_BROWSER), pattern)
  }
  dev.write({ '_plugins/mark.ts': plugin('"mended"') })
  await dev.shows('/', 'mended')
})

test('a request under way when the Worker is replaced is answered by the new one', async () => {
  const waiting = `export default (plugin) => plugin.hook('pages', 'pre_render', () => {
    plugin.log.info('waiting')
    return new Promise((resolve) => setTimeout(resolve, 600_000))
  })`
  dev.write({ '_plugins/mark.ts': waiting })
  const answer = dev.text('/')
  await eventually(() => dev.log.infos.some((line) => line.includes('waiting')))
  dev.write({ '_plugins/mark.ts': plugin('"replaced"') })
  assert.equal(await answer, 'replaced')
})

test("a Gemfile's plugins are followed", async () => {
  await dev.shows('/sitemap.xml', 404)
  dev.write({ Gemfile: 'group :jekyll_plugins do\n  gem "jekyll-sitemap"\nend\n' })
  await dev.shows('/sitemap.xml', 200)
})

test('a local theme, a Sass load path and a linked configuration are followed outside the site', async (t) => {
  const settings = 'remote_theme: ../theme\nsass: { load_paths: [../styles], style: compressed, sourcemap: never }'
  const parent = writeSite({
    'theme/_layouts/default.html': 'old',
    'styles/_part.scss': 'a { b: old }',
    'config.yml': settings,
    'site/index.html': page('', { layout: 'default' }),
    'site/main.scss': page('@use "part";'),
    'site/title.txt': page('{{ site.title }}'),
  })
  symlinkSync('../config.yml', join(parent, 'site/_config.yml'))
  const site = await startDev(t, join(parent, 'site'))
  await site.shows('/', 'old')
  writeSite({ 'theme/_layouts/default.html': 'new' }, parent)
  await site.shows('/', 'new')
  writeSite({ 'styles/_part.scss': 'a { b: new }' }, parent)
  await site.shows('/main.css', 'a{b:new}\n')
  writeSite({ 'config.yml': `${settings}\ntitle: new` }, parent)
  await site.shows('/title.txt', 'new')
})
