import assert from 'node:assert/strict'
import { test } from 'node:test'
import { page, writeSite } from '../support/site.ts'
import { bundle, eventually, serve, workerOptions } from '../support/worker.ts'

const COUNTER = `export default (plugin) => plugin.filter({ from: 'html', to: 'html' }, (content, { page }) => {
  plugin.log.info('rendered ' + page.path)
  return content
})`
const renders = (lines) => lines.flatMap((line) => /rendered (\S+)/.exec(line)?.[1] ?? [])

test('a page is rendered on its first request only, and again after an edit', async (t) => {
  const root = writeSite({
    '_plugins/counter.js': COUNTER,
    'a.md': page('first'),
    'b.md': page('unchanged'),
    'index.html': page('{% for post in site.posts %}{{ post.title }}{% endfor %}'),
    '_posts/2020-01-01-post.md': page('post'),
  })
  const site = await serve(t, root)
  assert.deepEqual(renders(site.log.infos), [])

  assert.deepEqual([await site.text('/a'), await site.text('/a')], ['<p>first</p>\n', '<p>first</p>\n'])
  const etag = (await site.get('/b')).headers.get('ETag')
  await eventually(() => renders(site.logs).includes('b.md'))
  assert.deepEqual(renders(site.logs), ['a.md', 'b.md'])

  writeSite({ 'a.md': page('second') }, root)
  await bundle(root, { folder: site.folder })
  await site.miniflare.setOptions(workerOptions(site.folder))
  assert.equal(await site.text('/a'), '<p>second</p>\n')
  // A page whose output is the same keeps its tag, so a browser keeps its copy.
  assert.equal((await site.get('/b', { headers: { 'If-None-Match': etag } })).status, 304)
})
