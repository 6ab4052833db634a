import assert from 'node:assert/strict'
import { test } from 'node:test'
import { makeBundle } from '../../content-bundler/bundler.ts'
import { LocalRenderer } from '../../content-bundler/prerender/local-renderer.ts'
import { open, page, recordingLog } from '../support/site.ts'

test('a cache counts its keys, which may be far longer than its values', async () => {
  const body = '{% include_cached size.html text=page.text %}{{ site.pages | where: "name", page.text | size }}'
  const pages = Array.from({ length: 20 }, (_, at) => [`${at}.html`, page(body, { text: `${at}`.padEnd(3000, '.') })])
  const project = await open({
    ...Object.fromEntries(pages),
    '_config.yml': 'plugins: [jekyll-include-cache]',
    '_includes/size.html': '{{ include.text.size }}',
  })
  const { editions, blobs } = await makeBundle(project, 'local')
  const renderer = await LocalRenderer.open(editions[0].manifest, blobs, project.plugins, recordingLog())
  for (const { id } of editions[0].catalogue.all) await renderer.visit().render(id)
  for (const name of ['renderedTexts', 'queries']) {
    const cache = renderer.site.caches[name]
    assert.equal(cache.size, 20, name)
    assert.ok(cache.calculatedSize > 20 * 3000, name)
  }
})
