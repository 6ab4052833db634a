import assert from 'node:assert/strict'
import { test } from 'node:test'
import { build, page } from '../support/site.ts'
import { gem, mockServer } from '../support/themes.ts'
import { rubyTag } from './support.ts'

const filter = (name, body) => `Liquid::Template.register_filter(Module.new { def ${name}(input) = ${body} })`

test('gems are found or downloaded with their dependencies, and run in their order', async (t) => {
  const pace = {
    'lib/jekyll/pace.rb': `require "jekyll"\nrequire "tiny_math/half"\n${filter('pace', 'TinyMath.half(input)')}`,
  }
  const server = await mockServer(t, {
    '/info/jekyll-pace': '1.0.0 |\n',
    '/gems/jekyll-pace-1.0.0.gem': gem('jekyll-pace', '1.0.0', pace, {
      jekyll: 'runtime',
      'tiny-math': 'runtime',
      rspec: 'development',
    }),
    '/info/tiny-math': '2.0.0 |\n',
    '/gems/tiny-math-2.0.0.gem': gem('tiny-math', '2.0.0', {
      'lib/tiny_math/half.rb': 'module TinyMath; def self.half(n) = n / 2; end',
    }),
    '/info/jekyll-fast': '1.0.0 |\n',
    '/gems/jekyll-fast-1.0.0.gem': gem('jekyll-fast', '1.0.0', { 'ext/fast/extconf.rb': '' }),
  })
  const { files, warnings, errors } = await build({
    '_config.yml': 'plugins: [jekyll-pace, jekyll-fast, jekyll-lost]',
    Gemfile: `gem "words", path: "_gems/words"\ngem "unused"\ngroup :jekyll_plugins do\n  gem "local", path: "_gems/local"\nend`,
    '_gems/local/lib/local.rb': `${filter('which', '"gem"')}\n${filter('local', '"local"')}`,
    '_gems/words/lib/words.rb': 'WORD = "word"',
    '_plugins/a.rb': `require "jekyll-sitemap"\n${filter('which', '"site"')}${rubyTag('word', 'WORD', '\nrequire "words"')}`,
    'index.html': page('{{ 8 | pace }} {{ 1 | local }} {{ 1 | which }} {% word %}'),
  })
  assert.deepEqual(errors, [])
  assert.equal(files['index.html'], '4 local site word')
  assert.ok('sitemap.xml' in files, 'a built-in takes the place of a gem that is required')
  assert.equal(warnings.length, 2)
  assert.match(warnings[0], /jekyll-fast cannot run.*native gem jekyll-fast/)
  assert.match(warnings[1], /jekyll-lost has no equivalent/)
  assert.deepEqual(
    server.requests.filter((request) => /unused|rspec|jekyll$|sitemap/.test(request)),
    [],
  )
})
