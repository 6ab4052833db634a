import assert from 'node:assert/strict'
import { test } from 'node:test'
import { build, page } from '../support/site.ts'
import { serve } from '../support/worker.ts'

test('defaults match by glob', async (t) => {
  const site = await serve(t, {
    '_config.yml': `defaults:
      - { match: "**/*.{md,markdown}", values: { kind: prose } }
      - { scope: { glob: [docs/api/*], type: pages }, values: { kind: api } }`,
    'a.md': page('{{ page.kind }}'),
    'b.html': page('{{ page.kind }}'),
    'docs/api/c.html': page('{{ page.kind }}'),
    'docs/api/deep/d.html': page('{{ page.kind }}'),
  })
  assert.deepEqual(await Promise.all(['/a', '/b', '/docs/api/c', '/docs/api/deep/d'].map(site.text)), [
    '<p>prose</p>\n',
    '',
    'api',
    '',
  ])
})

const inFolder = {
  '_config.yml': 'source_dir: content',
  '_layouts/default.html': '[{{ content }}]',
  '_posts/2020-01-01-a.html': page('post'),
  'content/index.html': page('{% include_relative part.txt %} {{ page.path }}', { layout: 'default' }),
  'content/part.txt': 'part',
  'notes.txt': 'private',
}

test('source_dir holds all that is published, beside the collections', async (t) => {
  const site = await serve(t, inFolder)
  assert.deepEqual(await Promise.all(['/', '/part.txt', '/2020/01/01/a'].map(site.text)), [
    '[part index.html]',
    'part',
    'post',
  ])
  assert.equal((await site.get('/notes.txt')).status, 404)
})

test('source_dir is plain data in a site with a home page outside it', async () => {
  const { files } = await build({ ...inFolder, 'index.html': page('{{ site.source_dir }}') })
  assert.deepEqual([files['index.html'], files['content/part.txt']], ['content', 'part'])
})

test('base_dir is left out of :path, for files that lie in it', async (t) => {
  const site = await serve(t, {
    '_config.yml': 'defaults: [{ scope: { path: "" }, values: { base_dir: pages } }]',
    'pages/help/faq.html': page('{{ page.url }}'),
    'pages/a.txt': 'text',
    'pages2/b.html': page('{{ page.url }}'),
  })
  assert.deepEqual(await Promise.all(['/help/faq', '/a.txt', '/pages2/b'].map(site.text)), [
    '/help/faq.html',
    'text',
    '/pages2/b.html',
  ])
})
