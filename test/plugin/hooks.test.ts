import assert from 'node:assert/strict'
import { test } from 'node:test'
import { makeBundle } from '../../content-bundler/bundler.ts'
import { buildSite } from '../../content-bundler/emit/static/build.ts'
import { writeBundle } from '../../content-bundler/emit/worker/write-bundle.ts'
import { openProject } from '../../content-bundler/project/project.ts'
import { render, renderSite } from '../../content-bundler/testing/index.ts'
import { bothWays, pluginFile } from '../support/plugins.ts'
import { page, readFolder, recordingLog, temporaryFolder, writeSite } from '../support/site.ts'
import { eventually, startWorker } from '../support/worker.ts'

const announcer = (plugin) => {
  const events = {
    loader: 'pre_setup post_setup pre_reload post_reload',
    site: 'after_init after_reset after_soft_reset pre_read post_read pre_render post_write pre_reload post_reload',
    resources: 'post_init post_read pre_render post_convert post_render post_write',
    clean: 'on_obsolete',
  }
  for (const [owner, names] of Object.entries(events)) {
    for (const event of names.split(' ')) plugin.hook(owner, event, () => plugin.log.info(`${owner}:${event}`))
  }
  plugin.generator(() => plugin.log.info('generator'))
}

function session(files) {
  const [root, heard] = [writeSite(files), []]
  const log = { ...recordingLog(), info: (line) => heard.push(line.replace(/^\w+: /, '')) }
  const open = (previous) => openProject({ root, environment: 'development' }, log, previous)
  return { root, open, heard: () => heard.splice(0).join(' ') }
}

const READING = 'site:pre_read resources:post_init resources:post_read site:post_read generator'

test('a build runs the hooks in order', async () => {
  const { open, heard } = session({ '_plugins/a.js': pluginFile(announcer), 'a.md': page(''), '_site/old.html': '' })
  await buildSite(await makeBundle(await open(), 'local'), () => {})
  assert.equal(
    heard(),
    `loader:pre_setup loader:post_setup site:after_init site:after_reset ${READING} site:pre_render clean:on_obsolete ` +
      'resources:pre_render resources:post_convert resources:post_render resources:post_write site:post_write',
  )
})

test('an edit runs the reload hooks', async () => {
  const { open, heard } = session({ '_plugins/a.js': pluginFile(announcer), 'a.md': page('') })
  const project = await open()
  await makeBundle(project, 'dev')
  heard()
  await makeBundle(project, 'dev')
  assert.equal(
    heard(),
    `site:pre_reload site:after_reset site:after_soft_reset ${READING} site:post_reload site:pre_render`,
  )
  await makeBundle(await open(project), 'dev')
  assert.equal(
    heard(),
    'site:pre_reload loader:pre_reload loader:pre_setup loader:post_setup site:after_init loader:post_reload ' +
      `site:after_reset ${READING} site:post_reload site:pre_render`,
  )
})

test("an edited plugin's hooks are replaced, except those with reloadable: false", async (t) => {
  const setup = (plugin) => {
    let reads = 0
    plugin.hook('pages', 'post_render', (page) => (page.output += ` new${version}`))
    plugin.hook('pages', 'post_render', (page) => (page.output += ` kept${version}`), { reloadable: false })
    plugin.hook('site', 'post_read', (site) => (site.config.reads = `${version}:${++reads}`), { reloadable: false })
    plugin.generator((site) => site.addPage({ path: `made${version}.html`, content: '{{ site.pages.size }}' }))
  }
  const { root, open } = session({
    '_plugins/a.js': pluginFile(setup, "import { version } from '../_version.js'"),
    'index.html': page('{{ site.reads }} {{ site.pages.size }}'),
  })
  let [project, bundle] = []
  for (const version of [1, 2, 3]) {
    writeSite({ '_version.js': `export const version = ${version}` }, root)
    project = await open(project)
    bundle = await makeBundle(project, 'store')
  }
  const folder = temporaryFolder()
  await writeBundle(bundle, folder)
  assert.equal(await (await startWorker(t, folder)).text('/'), '1:3 2 kept1 new3')
})

test('hooks run by priority, once each, for the owners that they name', async () => {
  const plugin = ({ hook, generator }) => {
    generator((site) => site.addPage({ path: 'made.html' }))
    for (const owners of ['pages', 'documents', 'posts', 'notes', 'generated_pages', ['posts', 'resources']]) {
      hook(owners, 'post_render', (page) => (page.output += ` ${owners}`), { priority: owners.length })
    }
    hook('generated_pages', 'post_init', (page) => (page.content = 'init'))
  }
  const files = { 'a.html': page(''), '_posts/2024-01-01-b.html': page(''), '_notes/c.html': page('') }
  assert.deepEqual(
    await renderSite(files, { plugins: [plugin], config: { collections: { notes: { output: true } } } }),
    {
      '/a.html': ' pages posts,resources',
      '/made.html': 'init generated_pages pages posts,resources',
      '/2024/01/01/b.html': ' documents posts posts,resources',
      '/notes/c.html': ' documents notes posts,resources',
    },
  )
})

test('generators run by priority, and after_init may change the configuration', async () => {
  const plugin = ({ hook, generator }) => {
    hook('site', 'after_init', ({ config }) => Object.assign(config, { steps: ['init'], timezone: 'Asia/Tokyo' }))
    hook('site', 'pre_read', (site) => (site.data.early = 'early'))
    generator(async (site) => site.config.steps.push('low'), { priority: 'low' })
    generator(async (site) => site.config.steps.push('high'), { priority: 'high' })
  }
  const source = '{{ site.steps | join }} {{ site.time | date: "%z" }} {{ site.data.early }}'
  assert.equal(await render(source, { plugins: [plugin] }), 'init high low +0900 early')
})

test('render hooks change the source, the payload, the content and the output, in the Worker too', async (t) => {
  const setup = ({ hook, log }) => {
    hook('posts', 'pre_render', async (page, payload, { site }) => {
      page.content += ' {{ extra }} {{ page.mood }}'
      payload.extra = (await site.load(page.data.friend)).data.title
      payload.page.mood = 'glad'
    })
    hook('posts', 'post_convert', (page) => (page.content = `(${page.content.trim()})`))
    hook('posts', 'post_render', (page) => (page.output += page.outputExtension))
    hook('posts', 'post_write', (page) => log.info(`stored ${page.url}`))
    hook('posts', 'post_read', (post, site) => (post.data.friend = site.pages[0]))
  }
  const { files, worker } = await bothWays(t, {
    '_plugins/a.js': pluginFile(setup),
    '_layouts/l.html': '{{ extra }}{{ content }}',
    '_posts/2024-01-01-a.md': page('a', { layout: 'l', permalink: '/a.html' }),
    'b.html': page('{{ site.posts[0].content }}', { title: 'B' }),
  })
  assert.deepEqual(files, { 'a.html': 'B(<p>a B glad</p>).html', 'b.html': '(<p>a B glad</p>)' })
  await eventually(() => worker.logs.length > 0)
  assert.deepEqual(worker.logs, ['a: stored /a.html'])
})

test('on_obsolete may keep a file', async () => {
  const keeper = (plugin) =>
    plugin.hook('clean', 'on_obsolete', (files) =>
      files.splice(
        files.findIndex((file) => file.endsWith('kept.txt')),
        1,
      ),
    )
  const { root, open } = session({ '_plugins/a.js': pluginFile(keeper), '_site/kept.txt': 'k', '_site/old.txt': 'o' })
  await buildSite(await makeBundle(await open(), 'local'), () => {})
  assert.deepEqual(readFolder(`${root}/_site`), { 'kept.txt': 'k' })
})

test('site:post_render can render a page again from its source, and mend one that failed', async () => {
  const seen = []
  const plugin = ({ hook }) =>
    hook('site', 'post_render', async (site, { outputs, render }) => {
      seen.push([...outputs.values()])
      site.data.count = 2
      seen.push(await Promise.all(site.pages.map(render)))
    })
  const files = { 'a.html': page('[{{ site.data.count }}]'), 'b.html': page('{{ 6 | divided_by: site.data.count }}') }
  assert.deepEqual(await renderSite(files, { plugins: [plugin] }), { '/a.html': '[2]', '/b.html': '3' })
  assert.deepEqual(seen, [['[]'], ['[2]', '3']])
})
