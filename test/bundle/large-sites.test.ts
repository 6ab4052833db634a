import assert from 'node:assert/strict'
import { test } from 'node:test'
import { makeBundle } from '../../content-bundler/bundler.ts'
import { LocalRenderer } from '../../content-bundler/prerender/local-renderer.ts'
import { RecentTexts } from '../../content-bundler/prerender/recent-texts.ts'
import { Shelf, Shelved } from '../../content-bundler/source/shelf.ts'
import { blog } from '../support/blog.ts'
import { open, page, recordingLog, writeSite } from '../support/site.ts'

test('a site whose text is on the shelf gives the same bundle', async () => {
  const root = writeSite({
    ...blog(80),
    '_posts/2001-01-01-wide.md': page('“{{ "é" | upcase }}” 🙂'),
    '_posts/2999-01-01-later.md': page('Later'),
    '_plugins/change.js': `export default (plugin) => plugin.generator((site) => {
      site.posts[3].content += ' and more'
      site.posts[4].data.size = { ...site.posts[4] }.content.length
    })`,
  })
  const bundleWith = async (shelf) => {
    const project = await open(root, { overrides: { time: '2024-01-01' } })
    return makeBundle(Object.assign(project, { shelf }), 'store')
  }
  const [shelved, usual] = [await bundleWith(new Shelf(0)), await bundleWith(undefined)]
  assert.ok(shelved.editions[0].site.posts[0].contentHandle instanceof Shelved)
  assert.deepEqual(shelved.release, usual.release)
  assert.deepEqual([...shelved.blobs.values()], [...usual.blobs.values()])
})

test('with little room, a page still reads every text, and none is made more than twice', async () => {
  const inLoop = '{% for post in site.posts %}{{ post.content }}{% endfor %}'
  const posts = Array.from({ length: 20 }, (_, at) => [`_posts/2020-01-${at + 10}-a.html`, page('{% made %}')])
  const project = await open({
    ...Object.fromEntries(posts),
    '_plugins/made.js': `export default (plugin) => plugin.tag('made', () => { plugin.log.info('made'); return 'text' })`,
    'index.html': page(`${inLoop}{{ site.posts | map: "content" | join: "" }}${inLoop}`),
  })
  const { editions, blobs } = await makeBundle(project, 'local')
  const [{ manifest, catalogue }] = editions
  let made = 0
  const log = { ...recordingLog(), info: () => made++ }
  const renderer = await LocalRenderer.open(manifest, blobs, project.plugins, log, 1)
  const view = await renderer.visit({ texts: new RecentTexts(12) }).render(catalogue.all.at(-1).id)
  assert.equal(view.page.output, 'text'.repeat(60))
  assert.ok(made > 20 && made <= 40, `${made} renders`)
})
