import assert from 'node:assert/strict'
import { test } from 'node:test'
import { prefersMarkdown } from '../../src/worker/negotiation.ts'
import { pluginFile } from '../support/plugins.ts'
import { page } from '../support/site.ts'
import { serve } from '../support/worker.ts'

test('Markdown is for a client that prefers it to HTML', () => {
  const prefers = (Accept) => prefersMarkdown(new Request('https://a.example', { headers: { Accept } }))
  for (const accept of [
    'text/markdown',
    'TEXT/Markdown; charset=utf-8',
    'text/markdown, text/html',
    '*/*, text/markdown',
    'text/html;q=0.5, text/markdown;q=0.6',
    'text/html;q=0, text/*',
  ]) {
    assert.equal(prefers(accept), true, accept)
  }
  for (const accept of [
    '',
    '*/*',
    'text/*',
    'text/html, text/markdown',
    'text/markdown;q=0',
    'text/markdown;q=0.5, */*',
    'text/markdown;q=0.9, text/html',
    'text/html,application/xhtml+xml,*/*;q=0.8',
    'text/markdownish',
  ]) {
    assert.equal(prefers(accept), false, accept)
  }
})

test('a page has two forms, each kept apart, whether it is lazy or was rendered ahead', async (t) => {
  const setup = (plugin) => {
    plugin.tag('node', () => typeof statSync('.').size, { bundleTime: true })
    plugin.hook('pages', 'pre_render', (page) => (page.content = page.content.replace('secret', '')))
  }
  const text = (liquid) => page(`*${liquid}*secret`, { layout: 'frame' })
  const worker = await serve(t, {
    '_config.yml': 'edgewick: { markdown_responses: true, prerender: [heavy.md] }',
    '_plugins/a.js': pluginFile(setup, "import { statSync } from 'node:fs'"),
    '_layouts/frame.html': '<main>{{ content }}',
    'lazy.md': text('{{ "number" }}'),
    'heavy.md': text('{{ "number" }}'),
    'node.md': text('{% node %}'),
    'html.html': page('html'),
    'closed.md': page('closed', { markdown_responses: false }),
  })
  const ask = async (path, Accept, more) => {
    const response = await worker.get(path, { headers: { Accept, ...more } })
    const [type, vary, etag, cache] = ['Content-Type', 'Vary', 'ETag', 'Cache-Status'].map((name) =>
      response.headers.get(name),
    )
    return { status: response.status, body: await response.text(), type, vary, etag, cache }
  }
  const FORMS = { 'text/markdown': '*number*', 'text/html': '<main><p><em>number</em></p>\n' }
  for (const [path, types] of [
    ['/lazy.html', Object.keys(FORMS)],
    ['/heavy.html', Object.keys(FORMS).reverse()],
    ['/node.html', Object.keys(FORMS)],
  ]) {
    const tags = new Set()
    for (const cache of ['edgewick; fwd=miss', 'edgewick; hit']) {
      for (const type of types) {
        const { etag, ...answer } = await ask(path, type)
        assert.deepEqual(answer, {
          status: 200,
          body: FORMS[type],
          type: `${type}; charset=utf-8`,
          vary: 'Accept',
          cache,
        })
        tags.add(etag)
      }
    }
    assert.equal(tags.size, 2)
    const known = { 'If-None-Match': [...tags][0] }
    const [same, other] = [await ask(path, types[0], known), await ask(path, types[1], known)]
    assert.deepEqual([same.status, same.vary, other.status], [304, 'Accept', 200])
  }
  for (const path of ['/html.html', '/closed.html']) {
    const { type, vary } = await ask(path, 'text/markdown')
    assert.deepEqual([type, vary], ['text/html; charset=utf-8', null])
  }
})
