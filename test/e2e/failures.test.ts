import assert from 'node:assert/strict'
import { test } from 'node:test'
import { pluginFile } from '../support/plugins.ts'
import { page } from '../support/site.ts'
import { serve } from '../support/worker.ts'

/** With the header X-Outage, a read of anything that holds the word "fragile" fails, or with "404" finds nothing. */
const WITH_OUTAGE = `
import worker from './worker.js'
export default {
  fetch(request, bindings, context) {
    const outage = request.headers.get('X-Outage')
    const fetch = async (url) => {
      const response = await bindings.ASSETS.fetch(url)
      if (!outage || !(await response.clone().text()).includes('fragile')) return response
      return new Response('', { status: Number(outage) })
    }
    return worker.fetch(request, { ASSETS: { fetch } }, context)
  },
}`

const forgiving = pluginFile((plugin) => {
  plugin.tag('datum', async ({ site }) => (await site.read('data', 'large').catch(() => 'lost')).slice(0, 7))
  plugin.tag('file', async ({ site }) => site.readFile('file.txt').catch(() => 'lost'))
})

for (const status of ['503', '404']) {
  test(`nothing that was rendered past a read that gave ${status} is kept`, async (t) => {
    const files = {
      '_config.yml': 'plugins: [jekyll-include-cache]',
      '_plugins/a.js': forgiving,
      '_data/large.yml': 'fragile'.repeat(100),
      'file.txt': 'fragile',
      '_includes/datum.html': '{% datum %}',
      '_posts/2020-01-01-a.html': page('{% datum %}'),
      'direct.html': page('{% datum %}'),
      'file.html': page('{% file %}'),
      'nested.html': page('{{ site.posts[0].content }}'),
      'shared.html': page('{% include_cached datum.html %}'),
    }
    const site = await serve(t, files, { worker: { main: WITH_OUTAGE }, settings: { carried: {} } })
    const paths = ['/direct.html', '/file.html', '/nested.html', '/shared.html']
    for (const path of paths) {
      const response = await site.get(path, { headers: { 'X-Outage': status } })
      assert.deepEqual([await response.text(), response.headers.get('Cache-Control')], ['lost', 'no-store'], path)
    }
    for (const path of paths) assert.equal(await site.text(path), 'fragile', path)
  })
}

test('a page whose post_write hook fails is not kept', async (t) => {
  const failing = pluginFile((plugin) => plugin.hook('pages', 'post_write', () => Promise.reject(new Error('no'))))
  const site = await serve(t, { '_plugins/a.js': failing, 'index.html': page('home') })
  assert.deepEqual([(await site.get('/')).status, (await site.get('/')).status], [500, 500])
})
