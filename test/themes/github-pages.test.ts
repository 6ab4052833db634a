import assert from 'node:assert/strict'
import { beforeEach, test } from 'node:test'
import { build, open, page } from '../support/site.ts'
import { gem, isolateThemes, mockServer, themedSite, themeFiles } from '../support/themes.ts'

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
  assert.deepEqual([files['a.css'], warnings], ['a{b:c}', []])
})

test('github-pages has a default theme, at its own version, that a site can go without', async (t) => {
  const site = themedSite('', { Gemfile: 'gem "github-pages"' })
  assert.match((await build(site)).warnings.join(), /jekyll-theme-primer 0.6.0 cannot be downloaded.*theme: false/s)
  const primer = gem('jekyll-theme-primer', '0.6.0', themeFiles('default'))
  await mockServer(t, { '/gems/jekyll-theme-primer-0.6.0.gem': primer })
  assert.equal((await build(site)).files['index.html'], 'default: home')
})
