import assert from 'node:assert/strict'
import { beforeEach, test } from 'node:test'
import { build, open, page } from '../support/site.ts'
import { gem, isolateThemes, mockServer, themedSite, themeFiles } from '../support/themes.ts'
import { serve } from '../support/worker.ts'

beforeEach(() => isolateThemes())

test('edgewick.gemfile: false ignores what the Gemfile switches on', async () => {
  const Gemfile = 'gem "github-pages", group: :jekyll_plugins'
  const { config, theme } = await open({ Gemfile, '_config.yml': 'edgewick: { gemfile: false }' })
  assert.deepEqual([config.plugins, config.sass, theme], [[], undefined, undefined])
})

test('github-pages brings its plugins and its settings', async () => {
  const site = {
    Gemfile: 'gem "github-pages", group: :jekyll_plugins',
    '_config.yml': 'theme: null\nrepository: me/site',
    CNAME: 'example.com',
    'index.md': '# Plain\n\n[next](next.md) {{ site.github.repository_name }}',
    'next.md': 'Next',
    'a.scss': page('a { b: c }'),
    '_posts/2999-01-01-later.md': page('Later'),
  }
  const { files, warnings } = await build(site)
  assert.deepEqual(Object.keys(files), ['a.css', 'index.html', 'index.md', 'next.html', 'next.md'])
  assert.match(files['index.html'], /<a href="\/next.html">next<\/a> site/)
  assert.deepEqual([files['a.css'], warnings], ['a{b:c}\n', []])
})

test('github-pages has a default theme, at its own version, that a site can go without', async (t) => {
  const site = themedSite('', { Gemfile: 'gem "github-pages"' })
  assert.match((await build(site)).warnings.join(), /jekyll-theme-primer 0.6.0 cannot be downloaded.*theme: false/s)
  const primer = gem('jekyll-theme-primer', '0.6.0', themeFiles('default'))
  await mockServer(t, { '/gems/jekyll-theme-primer-0.6.0.gem': primer })
  assert.equal((await build(site)).files['index.html'], 'default: home')
})

test('the Worker follows the gems that GitHub Pages has, and only those', async (t) => {
  const blanks = ['" "', 'page.nothing', '0'].map((value) => `{% if ${value} == blank %}blank{% else %}-{% endif %}`)
  const site = await serve(t, {
    CNAME: 'example.com',
    '_config.yml': JSON.stringify({
      theme: null,
      markdown: 'GFM',
      plugins: ['jemoji', 'jekyll-archives', 'jekyll-sitemap'],
      'jekyll-archives': { enabled: 'all' },
      collections: { shown: { output: true }, hidden: {} },
    }),
    '_posts/2020-01-01-a.md': page(''),
    '_shown/a.md': page(''),
    '_shown/plain.md': 'Not a page',
    '_hidden/a.md': page(''),
    'emoji.html': page(':octocat:'),
    'facts.html': page(
      `${blanks.join(' ')} {{ site.github.versions.jekyll }} {% if site.shown[0].date and site.hidden[0].date == nil %}dated{% endif %}`,
    ),
    'code.md': page('{% highlight text %}\na\n\n*b*\n{% endhighlight %}'),
    'notes/index.md': '[a](b.md) [a](/b.md) [a](/notes/b.md) [a](b.md "B") [a](c%20d.md) [a](e(1).md)',
    'notes/b.md': page('[Back](index.md)'),
    'notes/e(1).md': 'E',
    'notes/c d.md': 'C',
  })
  assert.equal(await site.text('/facts.html'), 'blank blank - 3.10.0 dated')
  assert.match(
    await site.text('/emoji.html'),
    /src="https:\/\/github.githubassets.com\/images\/icons\/emoji\/octocat.png"/,
  )
  assert.match(await site.text('/code.html'), /data-lang="text">a\n\n\*b\*<\/code>/)
  assert.deepEqual((await site.text('/notes/')).match(/(?<=href=")[^"]*/g), [
    '/notes/b.html',
    '/notes/b.html',
    '/notes/b.md',
    'b.md',
    'c%20d.md',
    'e(1).md',
  ])
  assert.equal(await site.text('/shown/plain.md'), 'Not a page')
  assert.doesNotMatch(await site.text('/sitemap.xml'), /plain|\/2020\/</)
})

test('an undated document gets a date only once relative-links has met a link', async () => {
  const dateWith = async (link) => {
    const { files } = await build({
      '_config.yml':
        'edgewick: { jekyll: github-pages }\ntheme: null\ntime: 2024-05-06\ncollections: { work: { output: true } }',
      '_work/a.html': page('[{{ page.date | date: "%Y" }}]'),
      'index.md': page(`[a](${link})`),
    })
    return files['work/a.html']
  }
  assert.equal(await dateWith('https://example.com/'), '[]')
  assert.equal(await dateWith('#top'), '[]')
  assert.equal(await dateWith('work/a.html'), '[2024]')
})

test('an undated document has a date from its second layout on, and for later pages', async (t) => {
  const year = '[{{ page.date | date: "%Y" }}]'
  const { text } = await serve(t, {
    '_config.yml': 'edgewick: { jekyll: 3 }\ntime: 2024-05-06\ncollections: { work: { output: true } }',
    '_layouts/inner.html': page(`{{ content }}${year}`, { layout: 'outer' }),
    '_layouts/outer.html': `{{ content }}${year}`,
    '_work/a.html': page(year, { layout: 'inner' }),
    '_work/b.html': page(year),
    'index.html': page('{% for item in site.work %}[{{ item.date | date: "%Y" }}]{% endfor %}'),
  })
  assert.deepEqual([await text('/'), await text('/work/a.html')], ['[2024][]', '[][][2024]'])
})

test('templates see that GitHub Pages builds in safe mode', async (t) => {
  const safeWith = async (jekyll) => {
    const files = { '_config.yml': `edgewick: { jekyll: ${jekyll} }\ntheme: null`, 'a.html': page('{{ site.safe }}') }
    return (await serve(t, files)).text('/a.html')
  }
  assert.deepEqual([await safeWith('github-pages'), await safeWith(3)], ['true', 'false'])
})
