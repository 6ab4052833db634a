import assert from 'node:assert/strict'
import { test } from 'node:test'
import { render } from '../../content-bundler/testing/index.ts'
import { bothWays, pluginFile } from '../support/plugins.ts'
import { page } from '../support/site.ts'

test('next() calls the next best filter, and the last one gives the content back', async () => {
  const wrap = (plugin) => {
    const around =
      (mark) =>
      async (content, { next }) =>
        `${mark}(${await next(`${content}${mark}`)})`
    plugin.filter({ from: 'note', to: 'html', priority: 'low' }, around('b'))
    plugin.filter({ from: 'note', to: 'html', priority: 'high' }, around('a'))
  }
  assert.equal(await render('{{ 1 }}', { path: 'a.note', plugins: [wrap] }), 'a(b(1ab))')
})

test('a filter that does not call next() replaces the default', async () => {
  const replace = (plugin) =>
    plugin.filter({ from: 'liquid', to: '*' }, (content, { format }) => `${format} ${content}`)
  assert.equal(await render('{{ 1 }}', { plugins: [replace] }), 'liquid.html {{ 1 }}')
})

test('each filter sees the content at its stage', async () => {
  const stages = (plugin) => {
    for (const format of ['liquid', 'markdown', 'html', 'output.html']) {
      plugin.filter({ from: format, to: format }, (content) => `${content.trim()}[${format}]`)
    }
  }
  const setup = {
    path: 'a.md',
    data: { layout: 'x' },
    files: { '_layouts/x.html': '<{{ content }}>' },
    plugins: [stages],
  }
  assert.equal(await render('{{ 1 }}', setup), '<<p>1[liquid][markdown]</p>[html]>[output.html]')
})

test('format: css skips Liquid', async () => {
  assert.equal(await render('{{ 1 }}', { path: 'a.css', data: { format: 'css' } }), '{{ 1 }}')
  assert.equal(await render('{{ 1 }}', { path: 'a.css', data: { format: 'video' } }), '1')
})

test('a filter that gives no string is named', async () => {
  const forgetful = (plugin) => plugin.filter({ from: 'html', to: 'html' }, () => {})
  await assert.rejects(render('', { plugins: { forgetful } }), /index.html: The filter forgetful gave undefined/)
})

test('the Worker goes on from where a bundle-time filter left off', async (t) => {
  const inNode = (plugin) =>
    plugin.filter({ from: 'markdown', to: 'markdown', bundleTime: true }, (content, { page }) => {
      page.data.size = statSync(import.meta.filename).isFile() && content.length
      return `${content} node`
    })
  const atEdge = (plugin) => {
    plugin.filter({ from: 'markdown', to: 'markdown', priority: 'high' }, (content) => `${content} before`)
    plugin.filter({ from: 'markdown', to: 'markdown', priority: 'low' }, (content) => `${content} after`)
  }
  const { files } = await bothWays(t, {
    '_plugins/in-node.js': pluginFile(inNode, "import { statSync } from 'node:fs'"),
    '_plugins/at-edge.js': pluginFile(atEdge),
    '_layouts/x.html': '{{ page.size }} {{ content }}',
    '_posts/2024-01-01-a.md': page('{{ 1 }}\n\nmore', { layout: 'x', permalink: '/a.html' }),
    'list.html': page('{{ site.posts[0].excerpt }}'),
  })
  assert.equal(files['a.html'], '14 <p>1</p>\n\n<p>more before node after</p>\n')
  assert.equal(files['list.html'], '<p>1 before node after</p>\n')
})
