import assert from 'node:assert/strict'
import { utimesSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { build, page, writeSite } from '../support/site.ts'
import { serve } from '../support/worker.ts'

const POSTS = {
  '_posts/2024-01-01-one.md': page('One', { tags: ['Crème', 'a'] }),
  '_posts/2024-01-02-two.md': page('Two', { tags: ['b'] }),
}
const using = (plugins, config = {}) => ({ '_config.yml': JSON.stringify({ plugins, ...config }) })
const pathsOf = ({ files }, pattern) => Object.keys(files).filter((path) => pattern.test(path))

test("a site's own feed, sitemap, robots.txt and redirects.json stay", async () => {
  const own = { 'feed.xml': 'a', 'sitemap.xml': 'b', 'robots.txt': 'c', 'redirects.json': 'd' }
  const { files, warnings } = await build({
    ...using(['jekyll-feed', 'jekyll-sitemap', 'jekyll-redirect-from']),
    ...own,
  })
  assert.deepEqual([files, warnings], [own, []])
})

test('feed: disable_in_development, and tags.only', async () => {
  const site = {
    ...using(['jekyll-feed'], { feed: { disable_in_development: true, tags: { only: ['b'] } } }),
    ...POSTS,
  }
  assert.deepEqual(pathsOf(await build(site), /xml$/), ['feed.xml', 'feed/by_tag/b.xml'])
  assert.deepEqual(pathsOf(await build(site, { environment: 'development' }), /xml$/), [])
})

test('the feed and the sitemap show no draft and no future post', async (t) => {
  const site = await serve(t, {
    ...using(['jekyll-feed', 'jekyll-sitemap']),
    ...POSTS,
    '_drafts/secret.md': page('secret'),
    '_posts/2999-01-01-secret.md': page('secret'),
  })
  for (const path of ['/feed.xml', '/sitemap.xml']) {
    assert.match(await site.text(path), /two\.html/)
    assert.doesNotMatch(await site.text(path), /secret/)
  }
})

test('sitemap: static pages and PDFs, with the time of their file', async (t) => {
  const listed = ['a/index.html', 'b.pdf']
  const root = writeSite({
    ...using(['jekyll-sitemap']),
    'a/index.html': '',
    'b.pdf': '',
    'c.png': '',
    'a/404.html': '',
  })
  for (const file of listed) utimesSync(join(root, file), 86_400, 86_400)
  const xml = await (await serve(t, root)).text('/sitemap.xml')
  const entry = (url) => `<loc>${url}</loc>\n<lastmod>1970-01-02T00:00:00+00:00</lastmod>`
  assert.deepEqual(xml.match(/<loc>.*\n.*/g), [entry('/a/'), entry('/b.pdf')])
})

test('paginate: a permalink on the first page does not fold the others into it', async () => {
  const index = page('{{ paginator.page }}', { permalink: '/' })
  const { files } = await build({ ...using(['jekyll-paginate'], { paginate: 1 }), ...POSTS, 'index.html': index })
  assert.deepEqual([files['index.html'], files['page2/index.html']], ['1', '2'])
})

test('paginate: says what is missing or wrong', async () => {
  const { warnings } = await build({ ...using(['jekyll-paginate'], { paginate: 1 }), ...POSTS, 'index.md': page('') })
  assert.match(warnings.join(), /no index\.html/)
  for (const [config, warning] of [
    [{ paginate: 0 }, /not a number above 0/],
    [{ paginate: 1, paginate_path: '/page/' }, /Put ":num"/],
  ]) {
    const site = { ...using(['jekyll-paginate'], config), ...POSTS, 'index.html': page('') }
    assert.match((await build(site)).warnings.join(), warning)
  }
})

test('archives: a list of kinds, and slug_mode', async () => {
  const config = { 'jekyll-archives': { enabled: ['tags', 'month'], slug_mode: 'latin' } }
  const built = await build({ ...using(['jekyll-archives'], config), ...POSTS, '_layouts/archive.html': '' })
  assert.deepEqual(
    pathsOf(built, /index/),
    ['2024/01', 'tag/a', 'tag/b', 'tag/creme'].map((path) => `${path}/index.html`),
  )
})

test('"enabled: false" turns off the plugins for plain Markdown', async () => {
  const names = ['optional_front_matter', 'readme_index', 'titles_from_headings', 'relative_links']
  const { files } = await build({
    ...using(
      names.map((name) => `jekyll-${name.replaceAll('_', '-')}`),
      Object.fromEntries(names.map((name) => [name, { enabled: false }])),
    ),
    'README.md': '',
    'plain.md': '',
    'page.md': page('# Title\n\n[a](page.md) ({{ page.title }})'),
  })
  assert.deepEqual(Object.keys(files), ['README.md', 'page.html', 'plain.md'])
  assert.match(files['page.html'], /<a href="page.md">a<\/a> \(\)/)
})

test('include_cached gives each page its own result, in any order', async (t) => {
  const names = ['a', 'b', 'c']
  const site = await serve(t, {
    ...using(['jekyll-include-cache']),
    '_includes/name.html': '{{ page.title }}',
    ...Object.fromEntries(names.map((title) => [`${title}.html`, page('{% include_cached name.html %}', { title })])),
  })
  for (const name of names.toReversed()) assert.equal(await site.text(`/${name}.html`), name)
})

test('a misused tag fails its page alone, and names the line', async () => {
  const { errors, files } = await build({
    ...using(['jekyll-gist', 'jekyll-avatar', 'jekyll-mentions']),
    'avatar.html': page('{% avatar %}'),
    'gist.html': page('\n{% gist %}'),
    'mentions.html': page('@a', { 'jekyll-mentions': 7 }),
    'sound.html': page('Sound'),
  })
  assert.deepEqual(files, { 'sound.html': 'Sound' })
  for (const pattern of [/avatar\.html:4: .*no user/, /gist\.html:5: .*name a gist/, /mentions\.html: .*cannot be 7/]) {
    assert.match(errors.join('\n'), pattern)
  }
})

test('the tags work with strict_variables', async () => {
  const { errors, files } = await build({
    ...using(['jekyll-seo-tag', 'jekyll-gist', 'jekyll-avatar'], { liquid: { strict_variables: true } }),
    'a.html': page('{% seo %}{% gist abc123 notes.md %}{% avatar user=mast %}'),
  })
  assert.deepEqual(errors, [])
  assert.match(files['a.html'], /ld\+json.*abc123\.js\?file=notes\.md.*alt="mast"/s)
})
