import assert from 'node:assert/strict'
import { test } from 'node:test'
import { page } from '../support/site.ts'
import { serve } from '../support/worker.ts'

test('a source map is the last of site.pages, and only for pages after its stylesheet', async (t) => {
  const menu = page('{% include_cached menu.html %}')
  const site = await serve(t, {
    '_config.yml':
      'plugins: [jekyll-include-cache, jekyll-sitemap]\ndefaults: [{ scope: { path: css }, values: { layout: x } }]',
    '_layouts/x.html': 'framed',
    '_includes/menu.html': '{{ site.pages | map: "name" | join }}|{{ site.pages | where: "title", "Look" | size }}',
    '_posts/2020-01-01-post.html': menu,
    'a.html': menu,
    'css/m.scss': page('a { b: c }', { title: 'Look' }),
    'z.html': menu,
  })
  const before = 'a.html m.scss z.html sitemap.xml robots.txt'
  assert.equal(await site.text('/z'), `${before} m.css.map|2`)
  assert.equal(await site.text('/a'), `${before}|1`)
  assert.equal(await site.text('/2020/01/01/post'), `${before}|1`)
  assert.equal(JSON.parse(await site.text('/css/m.css.map')).file, 'm.css')
})

test('a page whose address only seems to have an extension is HTML', async (t) => {
  const types = {
    '/teapot-4.0.2': 'text/html',
    '/v1.123': 'text/html',
    '/example.com': 'text/html',
    '/jane.doe': 'text/html',
    '/feed.xml': 'application/xml',
    '/notes.txt': 'text/plain',
  }
  const pages = Object.keys(types).map((permalink, at) => [`${at}.md`, page('text', { permalink })])
  const site = await serve(t, Object.fromEntries(pages))
  for (const [path, type] of Object.entries(types)) {
    const response = await site.get(path)
    assert.equal(response.headers.get('Content-Type'), `${type}; charset=utf-8`, path)
    assert.equal(await response.text(), '<p>text</p>\n')
  }
})
