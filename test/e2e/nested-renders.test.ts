import assert from 'node:assert/strict'
import { test } from 'node:test'
import { bothWays, pluginFile } from '../support/plugins.ts'
import { page } from '../support/site.ts'
import { eventually, serve } from '../support/worker.ts'

const postsOf = (count, body) =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [`_posts/${2001 + at}-01-01-p.html`, page(body)]))

const ANNOUNCE = pluginFile((plugin) =>
  plugin.hook('posts', 'post_convert', (post) => plugin.log.info(`converted ${post.path}`)),
)

async function conversionsFor(site, path, last) {
  const before = site.logs.length
  assert.equal((await site.get(path)).status, 200)
  await eventually(() => site.logs.slice(before).some((line) => line.includes(last)))
  return site.logs.slice(before).filter((line) => line.includes('converted'))
}

test('a request converts each document once, though no cache can hold its text', async (t) => {
  // Longer than all that an isolate keeps.
  const long = `{% for i in (1..1100) %}${'x'.repeat(1000)}{% endfor %}`
  const backlinks = '{% for post in site.posts %}{% if post.content contains "y" %}!{% endif %}{% endfor %}'
  const site = await serve(t, { ...postsOf(7, long + backlinks), '_plugins/a.js': ANNOUNCE }, { purpose: 'dev' })
  assert.equal((await conversionsFor(site, '/2007/01/01/p.html', '2007')).length, 7)
})

test('so does a plugin that asks for one text several times at once', async (t) => {
  const asking = pluginFile((plugin) =>
    plugin.tag('ask', async ({ site, log }) => {
      const post = await site.read('posts', 0)
      await Promise.all([post.read('content'), post.read('content'), post.read('content')])
      log.info('asked')
    }),
  )
  const files = {
    ...postsOf(1, 'a'),
    'index.html': page('{% ask %}'),
    '_plugins/a.js': ANNOUNCE,
    '_plugins/b.js': asking,
  }
  assert.equal((await conversionsFor(await serve(t, files), '/', 'asked')).length, 1)
})

test('the documents that a page reads share its budget of steps', async (t) => {
  const costly = '{% for a in (1..2000) %}{% for b in (1..2000) %}{% endfor %}{% endfor %}'
  const files = { ...postsOf(3, costly), 'index.html': page('{{ site.posts | map: "content" | size }}') }
  const site = await serve(t, files, { purpose: 'dev' })
  assert.equal((await site.get('/')).status, 500)
  await eventually(() => site.logs.join().includes('Liquid steps'))
  assert.equal((await site.get('/2003/01/01/p.html')).status, 200)
})

test('later pages see the content from before the post_render hooks, in a build too', async (t) => {
  const stamp = pluginFile((plugin) => plugin.hook('posts', 'post_render', (post) => (post.content += '!')))
  const { files } = await bothWays(t, {
    ...postsOf(1, 'calm'),
    '_plugins/stamp.js': stamp,
    'index.html': page('{{ site.posts[0].output }} {{ site.posts[0].content }}'),
  })
  assert.equal(files['index.html'], 'calm calm')
})
