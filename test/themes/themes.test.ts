import assert from 'node:assert/strict'
import { join } from 'node:path'
import { beforeEach, test } from 'node:test'
import { build, open, page, writeSite } from '../support/site.ts'
import { gem, inFolder, isolateThemes, themedSite, themeFiles } from '../support/themes.ts'
import { serve } from '../support/worker.ts'

beforeEach(() => isolateThemes())

const home = async (site) => (await build(site)).files['index.html']
const install = (version) => writeSite(inFolder(`gems/plain-${version}`, themeFiles(version)), process.env.GEM_PATH)

test("the Worker serves a theme's layouts, includes, data, assets and Sass, under the site's own", async (t) => {
  const theme = {
    '_config.yml': 'motto: theirs\nlook: { a: 1, b: 1 }\npermalink: /never/\nedgewick: { redirects: page }',
    '_layouts/default.html':
      '{% include a.html %} {% include b.html %} {{ site.data.words.a }}{{ site.data.words.b }} ' +
      '{{ site.motto }} {{ site.look.a }}{{ site.look.b }} {{ site.permalink }} [{{ site.edgewick }}] {{ content }}',
    '_includes/a.html': 'theirs',
    '_includes/b.html': 'theirs',
    '_data/words.yml': 'a: 1\nb: 1',
    '_sass/plain.scss': '@import "colours"; p { color: $ink }',
    '_sass/_colours.scss': '$ink: blue;',
    'assets/plain.scss': page('@import "plain";'),
    'assets/a.txt': 'theirs',
    'assets/b.txt': 'theirs',
    'README.md': page('Not a page.'),
  }
  const site = themedSite('theme: plain\nlook: { b: 2 }\nsass: { style: compressed }', {
    ...inFolder('node_modules/plain', theme),
    '_includes/b.html': 'ours',
    '_data/words.yml': 'b: 2',
    'assets/b.txt': 'ours',
  })
  const { text, get, log } = await serve(t, site)
  assert.equal(await text('/'), 'theirs ours 12 theirs 12 date [] home')
  assert.equal(await text('/assets/plain.css'), 'p{color:blue}/*# sourceMappingURL=plain.css.map */')
  const { sources } = JSON.parse(await text('/assets/plain.css.map'))
  assert.deepEqual(sources, ['../plain/_sass/plain.scss'])
  assert.deepEqual([await text('/assets/a.txt'), await text('/assets/b.txt')], ['theirs', 'ours'])
  for (const path of ['/README.html', '/_sass/plain.scss', '/_config.yml']) assert.equal((await get(path)).status, 404)
  assert.deepEqual([...log.warnings, ...log.errors], [])
})

test('node_modules goes before vendor, and vendor before installed gems', async () => {
  install('1.0.0')
  const vendored = inFolder('vendor/bundle/ruby/3.3.0/gems/plain-1.0.0', themeFiles('vendor'))
  const packaged = inFolder('node_modules/plain', themeFiles('npm'))
  assert.equal(await home(themedSite('theme: Plain', { 'node_modules/plain/index.js': '' })), '1.0.0: home')
  assert.equal(await home(themedSite('theme: plain', vendored)), 'vendor: home')
  assert.equal(await home(themedSite('theme: plain', { ...vendored, ...packaged })), 'npm: home')
})

test("a theme is found in vendor/cache, at Bundler's path, and in a folder that the site names", async () => {
  const bundled = {
    '.bundle/config': '---\nBUNDLE_PATH: "_gems"\n',
    ...inFolder('_gems/ruby/3.3.0/gems/plain-1.0', themeFiles('path')),
  }
  const packed = { 'vendor/cache/plain-1.0.gem': gem('plain', '1.0', themeFiles('cache')) }
  const local = inFolder('_theme', themeFiles('local'))
  assert.equal(await home(themedSite('theme: plain', bundled)), 'path: home')
  assert.equal(await home(themedSite('theme: plain', packed)), 'cache: home')
  assert.equal(
    await home(themedSite('theme: plain', { ...local, Gemfile: 'gem "plain", path: "_theme"' })),
    'local: home',
  )
  assert.equal(await home(themedSite('remote_theme: ./_theme', local)), 'local: home')
})

test('the installed version is the locked one, or else the highest allowed', async () => {
  for (const version of ['1.9.0', '1.10.0', '2.0.0', '3.0.0.beta', 'extras-9.0']) install(version)
  const locked = (version) => ({ 'Gemfile.lock': `GEM\n  specs:\n    plain (${version})\n      other (~> 7)\n` })
  assert.equal(await home(themedSite('theme: plain')), '2.0.0: home')
  assert.equal(await home(themedSite('theme: plain', { Gemfile: 'gem "plain", "~> 1.0"' })), '1.10.0: home')
  assert.equal(await home(themedSite('theme: plain', locked('1.9.0'))), '1.9.0: home')
  await assert.rejects(open(themedSite('theme: plain', locked('1.8.0'))), /plain 1.8.0 cannot be downloaded/)
  assert.equal(await home(themedSite('theme: plain\nedgewick: { gemfile: false }', locked('1.8.0'))), '2.0.0: home')
})

test('an installed gem switches on its runtime dependencies alone', async () => {
  install('1.0')
  const spec = `Gem::Specification.new do |s|
    s.version = "1.0".freeze
    s.metadata = { "plugin_type" => "theme" } if s.respond_to? :metadata=
    s.authors = ["Zo\\u00EB".freeze, "Al".freeze]
    if s.respond_to? :add_runtime_dependency then
      s.add_runtime_dependency(%q<jekyll-coffeescript>.freeze, ["~> 1"])
      s.add_development_dependency(%q<jekyll-gist>.freeze, [">= 0"])
    else
      s.add_dependency(%q<jekyll-gist>.freeze, [">= 0"])
    end
  end`
  writeSite({ 'specifications/plain-1.0.gemspec': spec }, process.env.GEM_PATH)
  const { config, theme } = await open(themedSite('theme: plain'))
  assert.deepEqual(config.plugins, ['jekyll-coffeescript'])
  assert.deepEqual([theme.variables.authors, theme.variables.metadata], ['Zoë, Al', { plugin_type: 'theme' }])
})

test("a theme's own repository is its theme, and its gemspec switches plugins on", async () => {
  const spec = 'Gem::Specification.new do |s|\n s.name = "plain"\n s.add_dependency "jekyll-coffeescript"\nend'
  const files = { ...themeFiles('own'), Gemfile: 'gemspec', 'plain.gemspec': spec, 'assets/a.txt': 'a' }
  const { files: built, warnings } = await build(themedSite('theme: plain', files))
  assert.deepEqual([built['index.html'], built['assets/a.txt'], warnings], ['own: home', 'a', []])
  assert.deepEqual((await open(themedSite('', files))).config.plugins, ['jekyll-coffeescript'])
})

test('false means no theme, and ignore_theme_config no configuration', async () => {
  assert.equal((await open(themedSite('theme: false\nremote_theme: false'))).theme, undefined)
  const theme = inFolder('node_modules/plain', { ...themeFiles('x'), '_config.yml': 'motto: theirs' })
  assert.equal((await open(themedSite('theme: plain\nignore_theme_config: true', theme))).config.motto, undefined)
})

test("a theme's configuration cannot open other folders to Sass", async () => {
  const outside = writeSite({ 'private.scss': 'a { b: c }' })
  const theme = {
    '_config.yml': `sass: { load_paths: ["${outside}", "${join('..', outside.split('/').at(-1))}"] }`,
    '_sass/none.scss': '',
    'assets/a.scss': page('@import "private";'),
  }
  const { errors } = await build({ '_config.yml': 'theme: plain', ...inFolder('node_modules/plain', theme) })
  assert.match(errors.join(), /Can't find stylesheet/)
})
