import { test } from 'node:test'
import { startDev } from '../support/dev.ts'
import { pluginFile } from '../support/plugins.ts'
import { page } from '../support/site.ts'

test('defaults that a pre_read hook takes from a file follow that file', async (t) => {
  const changing = pluginFile((plugin) =>
    plugin.hook('site', 'pre_read', (site) => {
      site.config.defaults[0].values.author = site.readFile('_author.txt')
      site.config.defaults.push({ values: { editor: site.readFile('_author.txt') } })
    }),
  )
  const dev = await startDev(t, {
    '_config.yml': 'defaults: [{ values: { author: nobody } }]',
    '_plugins/a.js': changing,
    '_author.txt': 'Ann',
    '_posts/2020-01-01-a.html': page('{{ page.author }} {{ page.editor }}', { permalink: '/a/' }),
  })
  await dev.shows('/a/', 'Ann Ann')
  dev.write({ '_author.txt': 'Bo' })
  await dev.shows('/a/', 'Bo Bo')
})

test("a folder with a tool's name is followed where the site publishes it", async (t) => {
  const dev = await startDev(t, { 'assets/node_modules/kit/a.html': page('one') })
  await dev.shows('/assets/node_modules/kit/a.html', 'one')
  dev.write({ 'assets/node_modules/kit/a.html': page('two'), 'assets/node_modules/new/b.html': page('new') })
  await dev.shows('/assets/node_modules/kit/a.html', 'two')
  await dev.shows('/assets/node_modules/new/b.html', 'new')
  dev.write({ 'assets/node_modules/new/b.html': page('newer') })
  await dev.shows('/assets/node_modules/new/b.html', 'newer')
})
