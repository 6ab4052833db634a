import assert from 'node:assert/strict'
import { test } from 'node:test'
import { renderSite } from '../../content-bundler/testing/index.ts'
import { bothWays, pluginFile } from '../support/plugins.ts'
import { page } from '../support/site.ts'

test('nothing that a plugin changes in a render reaches another', async (t) => {
  const vandal = (plugin) => {
    const attempt = (change) => {
      try {
        change()
      } catch {}
    }
    plugin.liquidFilter('spoil', (list) => list.push('spoilt') && '')
    plugin.tag('spoil', async ({ page, site, layout, options, evaluate }) => {
      const [post] = await site.read('posts')
      for (const list of [
        ...[site.config.list, plugin.config.list, options.list, await evaluate('shared')],
        ...[
          page.data.list,
          post.data.list,
          layout.list,
          (await site.layout('l')).data.list,
          await site.read('data', 'list'),
        ],
      ]) {
        attempt(() => list.push('spoilt'))
      }
      for (const date of [site.time, site.config.day, post.data.date, await evaluate('site.data.day')]) {
        attempt(() => date.setFullYear(1999))
      }
      attempt(() => site.config.numbered.set(1, 'spoilt'))
      attempt(() => Object.assign(site.config, { title: 'spoilt' }))
    })
    plugin.hook('pages', 'pre_render', ({ data }, payload) => {
      if (data.spoils) Object.assign(payload, { extra: 'spoilt' }).site.title = 'spoilt'
    })
  }
  const report = `{{ site.title }}{{ extra }} {{ site.list }}{{ site.spoil.list }}{{ shared }}{{ page.list }}{{ layout.list }}
    {{- site.posts[0].list }}{{ site.data.list }}{{ site.numbered[1] }} {{ site.time | date: "%y" }}
    {{- site.day | date: "%y" }}{{ site.posts[0].date | date: "%y" }}{{ site.data.day | date: "%y" }}`
  const { files } = await bothWays(t, {
    '_config.yml': `{ title: T, time: 2024-05-05, day: 2024-01-01, list: [a], numbered: { 1: a }, spoil: { list: [a] },
      liquid-vars: { shared: [a] }, defaults: [{ values: { list: [a], layout: l } }] }`,
    '_plugins/vandal.js': pluginFile(vandal),
    '_data/list.yml': '[a]',
    '_data/day.yml': '2024-01-01',
    '_layouts/l.html': page('{{ content }}', { list: ['a'] }),
    '_posts/2024-01-01-a.md': page(''),
    'a.html': page(report),
    'b.html': page('{% spoil %}{{ site.data.list | spoil }}{{ site.title }} {{ extra }} {{ page.list }}', {
      spoils: true,
    }),
    'c.html': page(report),
  })
  assert.equal(files['b.html'], 'spoilt spoilt aspoilt')
  assert.equal(files['a.html'], 'T aaaaaaaa 24242424')
  assert.equal(files['c.html'], files['a.html'])
})

test('readFile gives static files, includes and packed files, and nothing else', async (t) => {
  const reader = (plugin) => {
    plugin.generator((site) => site.packFile('notes/asked.txt'))
    plugin.tag('read', async ({ positional, site }) => (await Promise.all(positional.map(site.readFile))).join())
  }
  const { files, worker } = await bothWays(t, {
    '_config.yml': 'exclude: [notes]',
    '_plugins/reader.js': pluginFile(reader),
    '_includes/i.txt': 'include',
    'code/static é.txt': 'static',
    'notes/asked.txt': 'asked',
    'notes/secret.txt': 'a secret',
    'index.html': page('{% read "/code/static é.txt" _includes/i.txt notes/asked.txt notes/secret.txt _config.yml %}'),
  })
  assert.equal(files['index.html'], 'static,include,asked,,')
  assert.equal((await worker.get('/notes/asked.txt')).status, 404)
  assert.ok(![...worker.bundle.blobs.values()].some((blob) => blob.includes('a secret')))
})

/** Renders the Liquid on three pages, with and without the cache. Gives how often it was rendered with it. */
async function rendersOf(liquid, files = {}) {
  const outcome = async (cache) => {
    let count = 0
    const plugin = ({ tag, liquidFilter }) => {
      tag('count', () => void count++)
      tag('title', ({ page }) => page.data.title)
      tag('part', ({ expand }) => expand(`{% count %}${liquid}`, { cache }))
      liquidFilter('url', function () {
        return this.page.url
      })
    }
    const post = (title, lang) =>
      page('{% assign v = page.lang %}{% assign latest = site.posts[0] %}{% part %}', { title, lang })
    const posts = {
      '_posts/2024-01-01-a.html': post('A', 'en'),
      '_posts/2024-01-02-b.html': post('B', 'fr'),
      '_posts/x/2024-01-03-c.html': post('C', 'en'),
    }
    return { pages: await renderSite({ ...posts, ...files }, { plugins: [plugin] }), count }
  }
  const [cached, plain] = [await outcome(true), await outcome(false)]
  assert.deepEqual(cached.pages, plain.pages)
  return cached.count
}

test('a cached expansion is shared where all that it reads is the same', async () => {
  assert.equal(await rendersOf('{% for post in site.posts %}{{ post.url | markdownify }}{% endfor %}{{ absent }}'), 1)
  assert.equal(await rendersOf('{{ latest.title }}'), 1)
  assert.equal(await rendersOf('{{ page.lang }}'), 2)
  assert.equal(await rendersOf('{% include i.html x=v %}', { '_includes/i.html': '{{ include.x }}' }), 2)
  assert.equal(await rendersOf('{% if v == "en" %}en{% else %}{{ page.title }}{% endif %}'), 2)
})

test('and never where it depends on the page in another way', async () => {
  for (const liquid of [
    '{{ page.title }}',
    '{% title %}',
    '{{ 1 | url }}',
    '{{ page.next.title }}',
    '{% assign p = page %}{{ p.url }}',
    '{% for post in site.posts %}{% if post == page %}!{% endif %}.{% endfor %}',
    '{% for post in site.posts %}{% if page == post %}!{% endif %}.{% endfor %}',
    '{{ site.related_posts | map: "title" }}',
  ]) {
    assert.equal(await rendersOf(liquid), 3, liquid)
  }
})
