import assert from 'node:assert/strict'
import { beforeEach, test } from 'node:test'
import { pluginsOfGemfile } from '../../content-bundler/source/themes/implied-plugins.ts'
import { readSiteGems } from '../../content-bundler/source/themes/site-gems.ts'
import { bestMatch } from '../../content-bundler/source/themes/versions.ts'
import { writeSite } from '../support/site.ts'
import { isolateThemes } from '../support/themes.ts'

beforeEach(() => isolateThemes())

function gemsOf(Gemfile) {
  const folder = writeSite({ Gemfile })
  return readSiteGems(folder, folder)
}

const GEMFILES = {
  'a block': 'gem "no"\ngroup :jekyll_plugins do\n  gem "a", "~> 1"\n  gem \'b\'\nend\ngem "no"',
  options:
    'gem "a", group: :jekyll_plugins\ngem("b", "1.0", :groups => %i[test jekyll_plugins])\ngem "no", group: :test',
  'several lines':
    'gem "a", # why\n  git: "https://x.invalid/a#b",\n  group: [\n:jekyll_plugins\n]\ngem "b", \\\n "group" => "jekyll_plugins"',
  'one line': 'group(:jekyll_plugins) { gem "a"; gem "b" }\ngem "no"',
  'nested blocks':
    'group :site, :jekyll_plugins do\n platforms :ruby do\n  gem "a"\n end\n if 1 > 0\n  gem "b"\n else\n  gem "no"\n end\nend\ngem "no"',
  comments: 'group :jekyll_plugins do # end\n # gem "no"\n=begin\n gem "no"\n=end\n gem "a" # it\'s\n gem "b"\nend',
  'Windows line ends': '\uFEFFgroup :jekyll_plugins do\r\n gem "a"\r\n gem "b"\r\nend\r\ngem "no"\r\n',
  'what is not loaded':
    'group :jekyll_plugins do\n gem "a"\n gem "no", require: false\n gem "tzinfo-data"\n gem "b"\nend',
  variables:
    'group :jekyll_plugins do\n gem "no" if ENV["NOT_SET"]\n gem "a" unless ENV["NOT_SET"]\n gem "b" if ENV["GEM_PATH"]\nend',
  'other Ruby':
    'git_source(:x) { |r| "https://x.invalid/#{r}" }\nv = JSON.parse(File.read("v"))\ngroup :jekyll_plugins do\n install_if -> { v } do\n  gem "a", v["a"]\n end\n gem "b"\nend\ngem "no"',
}

for (const [name, text] of Object.entries(GEMFILES)) {
  test(`the plugins of a Gemfile: ${name}`, () => assert.deepEqual(pluginsOfGemfile(gemsOf(text)), ['a', 'b']))
}

test('a block gives its source to the gems in it', () => {
  const { gems } = gemsOf('git "https://x.invalid/r.git", tag: "v1" do\n gem "a"\nend\npath "../b" do\n gem "b"\nend')
  assert.deepEqual(
    gems.map(({ git, ref, path }) => [git, ref, path]),
    [
      ['https://x.invalid/r.git', 'v1', undefined],
      [undefined, undefined, '../b'],
    ],
  )
})

test('requirements are those of RubyGems', () => {
  const releases = ['1.0', '1.2.3', '1.2.10', '1.3.0', '2.0.0.rc1', '2.0.0', '2.1.pre'].map((version) => ({ version }))
  const best = (...requirements) => bestMatch(releases, requirements)?.version
  assert.deepEqual(
    [best(), best('~> 1.2.3'), best('~> 1.2'), best('~> 1'), best('< 2', '!= 1.3'), best('1.0.0'), best('<= 1.2.3')],
    ['2.0.0', '1.2.10', '1.3.0', '1.3.0', '1.2.10', '1.0', '1.2.3'],
  )
  assert.deepEqual([best('2.0.0.rc1'), best('>= 2.0.0.a'), best('> 3')], ['2.0.0.rc1', '2.1.pre', undefined])
  assert.equal(best('> 2'), '2.1.pre', 'a prerelease counts when no release will do')
})
