import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { build, page } from '../support/site.ts'
import { serve } from '../support/worker.ts'

const links =
  '{% link www/index.html %} {{ site.posts[0].url }} {% link shared.html %} {{ "/style.css" | relative_url }} {{ page.url | absolute_url }}'
const files = {
  '_config.yml': `
url: https://example.org
edgewick: { domains: [example.org, blog.example.org] }
defaults:
  - { match: "www/", values: { domain: example.org, base_dir: www } }
  - { match: ["blog/", "_posts/"], values: { domain: blog.example.org, scheme: http, base_dir: blog } }
`,
  'www/index.html': page(`main ${links}`),
  'blog/index.html': page(`blog ${links}`),
  'blog/robots.txt': 'blog robots',
  'blog/404.html': page('no such post'),
  '_posts/2020-01-01-a.html': page('post'),
  'robots.txt': 'shared robots',
  'style.css': 'shared style',
  'shared.html': page('{{ page.domain }}', { domain: 'biology' }),
}
const site = await serve({ after }, files)

test('each host has its own pages, and links across them are absolute', async () => {
  for (const _ of ['miss', 'hit']) {
    assert.equal(
      await site.text('https://example.org/'),
      'main / http://blog.example.org/2020/01/01/a.html https://example.org/shared.html /style.css https://example.org/',
    )
    assert.equal(
      await site.text('https://blog.example.org/'),
      'blog https://example.org/ /2020/01/01/a.html https://example.org/shared.html /style.css http://blog.example.org/',
    )
  }
})

test("one domain's files cannot be had from another", async () => {
  assert.equal(await site.text('https://blog.example.org/2020/01/01/a'), 'post')
  for (const path of ['/2020/01/01/a', '/blog.example.org/', '/blog.example.org/robots.txt']) {
    assert.equal((await site.get(`https://example.org${path}`)).status, 404, path)
  }
  assert.equal(await site.text('https://blog.example.org/nothing'), 'no such post')
})

test('files with no listed domain serve all, unless a domain has its own', async () => {
  assert.equal(await site.text('https://blog.example.org/style.css'), 'shared style')
  assert.equal(await site.text('https://blog.example.org/shared'), 'biology')
  assert.equal(await site.text('https://blog.example.org/robots.txt'), 'blog robots')
  assert.equal(await site.text('https://example.org/robots.txt'), 'shared robots')
})

test('in development each domain is a folder', async (t) => {
  const local = await serve(t, files, { environment: 'development', overrides: { url: 'http://localhost:4000' } })
  assert.equal(
    await local.text('http://localhost:4000/blog.example.org/'),
    'blog /example.org/ /blog.example.org/2020/01/01/a.html http://localhost:4000/shared.html /blog.example.org/style.css http://localhost:4000/blog.example.org/',
  )
  assert.equal(await local.text('http://localhost:4000/blog.example.org/style.css'), 'shared style')
})

test('build writes a folder for each domain', async () => {
  assert.deepEqual(Object.keys((await build(files)).files), [
    'blog.example.org/2020/01/01/a.html',
    'blog.example.org/404.html',
    'blog.example.org/index.html',
    'blog.example.org/robots.txt',
    'example.org/index.html',
    'robots.txt',
    'shared.html',
    'style.css',
  ])
})
