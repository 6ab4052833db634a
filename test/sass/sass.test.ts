import assert from 'node:assert/strict'
import { symlinkSync } from 'node:fs'
import { basename, join } from 'node:path'
import { test } from 'node:test'
import { build, page, writeSite } from '../support/site.ts'

const config = (sass = {}, more = {}) =>
  JSON.stringify({ sass: { style: 'compressed', sourcemap: 'never', ...sass }, ...more })
const compile = (source, files = {}, sass = {}) =>
  build({ '_config.yml': config(sass), 'css/main.scss': page(source), ...files })
const rule = (name) => `.${name}{a:b}`

async function cssOf(...args) {
  const { files, errors, warnings } = await compile(...args)
  assert.deepEqual([...errors, ...warnings], [])
  return files['css/main.css']
}

test('a stylesheet goes through Liquid, takes no layout, and gets a source map', async () => {
  const { files } = await build({
    '_config.yml': 'ink: red\ndefaults: [{ scope: { path: "" }, values: { layout: default, title: T } }]',
    '_layouts/default.html': 'never',
    '_sass/_base.scss': 'b { c: d }',
    'css/main.sass': page('@use "base"\na\n  color: {{ site.ink }}'),
  })
  assert.equal(
    files['css/main.css'],
    'b {\n  c: d;\n}\n\na {\n  color: red;\n}\n\n/*# sourceMappingURL=main.css.map */',
  )
  const { file, sources, sourcesContent } = JSON.parse(files['css/main.css.map'])
  assert.deepEqual([file, sources, sourcesContent[0]], ['main.css', ['../_sass/_base.scss', 'main.sass'], 'b { c: d }'])
})

test('a source map follows the setting, the environment and the permalink', async () => {
  const names = async (sourcemap, environment, files = { 'a.scss': page(rule('a')) }) =>
    Object.keys((await build({ '_config.yml': `sass:\n  sourcemap: ${sourcemap}`, ...files }, { environment })).files)
  assert.deepEqual(await names(':never', 'development'), ['a.css'])
  assert.deepEqual(await names('development', 'production'), ['a.css'])
  assert.deepEqual(await names('development', 'development'), ['a.css', 'a.css.map'])
  const moved = { 'a.scss': page(rule('a'), { permalink: '/x/b.css' }) }
  assert.deepEqual(await names('always', 'production', moved), ['x/b.css', 'x/b.css.map'])
})

test('the style may be a symbol, and one that Dart Sass lacks is expanded', async () => {
  assert.equal(await cssOf('a { b: c }', {}, { style: ':compressed' }), 'a{b:c}')
  assert.equal(await cssOf('a { b: c }', {}, { style: 'nested' }), 'a {\n  b: c;\n}')
})

test("imports follow Sass's rules", async () => {
  const files = {
    'css/_near.scss': rule('near'),
    '_sass/_near.scss': rule('far'),
    '_sass/kit/_index.scss': '@import "part";',
    '_sass/kit/_part.sass': '.part\n  a: b',
    '_sass/plain.css': rule('plain'),
    '_sass/v1.2 é.scss': rule('odd'),
    '_sass/_both.scss': rule('used'),
    '_sass/_both.import.scss': rule('imported'),
  }
  assert.equal(
    await cssOf('@use "both"; @import "near", "kit", "plain", "v1.2 é", "both", "_sass/near.scss";', files),
    ['used', 'near', 'part', 'plain', 'odd', 'imported', 'far'].map(rule).join(''),
  )
})

test("an import with the stylesheet's own name means the partial", async () => {
  for (const keyword of ['@import', '@use']) {
    assert.equal(await cssOf(`${keyword} "main";`, { '_sass/main.scss': rule('a') }), rule('a'))
  }
})

test('load_paths go before sass_dir, and may be globs or lie outside the site', async () => {
  const outside = writeSite({ '_c.scss': rule('outside') })
  const files = { '_styles/a.scss': rule('no'), '_styles/b.scss': rule('b'), 'node_modules/kit/scss/a.scss': rule('a') }
  const sass = { sass_dir: '/_styles', load_paths: ['node_modules/*/scss', `../${basename(outside)}`, 'absent'] }
  assert.equal(await cssOf('@import "a", "b", "c";', files, sass), ['a', 'b', 'outside'].map(rule).join(''))
})

test('an import cannot leave the site', async () => {
  const outside = writeSite({ 'private.scss': rule('private') })
  const site = writeSite({
    '_config.yml': config({ sass_dir: `../${basename(outside)}`, load_paths: ['_linked'] }),
    'climbs.scss': page(`@import "../${basename(outside)}/private";`),
    'absolute.scss': page(`@import "${outside}/private";`),
    'url.scss': page(`@use "file://${outside}/private";`),
    'loads.scss': page(`@use "sass:meta"; @include meta.load-css("${outside}/private");`),
    'linked.scss': page('@import "_linked/private";'),
    'paths.scss': page('@import "private";'),
  })
  symlinkSync(outside, join(site, '_linked'))
  const { files, errors } = await build(site)
  assert.deepEqual(files, {})
  assert.equal(errors.filter((error) => error.includes("Can't find stylesheet")).length, 6)
  assert.match(errors.join('\n'), /_linked\/private.scss leads out of the site/)

  const safe = {
    '_config.yml': config({ load_paths: [outside] }, { safe: true }),
    'a.scss': page('@import "private";'),
  }
  assert.match((await build(safe)).errors.join(), /Can't find stylesheet/)
})

test('an error names its file, its line and the imports that led there', async () => {
  const errorOf = async (...args) => (await compile(...args)).errors.join()
  assert.match(await errorOf('\na { b: $c }'), /^css\/main.scss:5: Sass: Undefined variable. \(at \$c\)\n/)
  assert.match(
    await errorOf('@import "a";', { '_sass/a.scss': '\n@import "b c";', '_sass/b c.scss': '\n\na {' }),
    /^_sass\/b c.scss:3: Sass: expected .*\n {2}from _sass\/a.scss:2\n {2}from css\/main.scss:4\n/,
  )
  assert.match(await errorOf('@import "a";', { '_sass/a.scss': '', '_sass/_a.scss': '' }), /:4: .*_a.scss or a.scss/)
  assert.match(await errorOf('@import "a";', { 'css/a.scss': page('') }), /css\/a.scss has front matter/)
})

test('deprecations are silent unless asked for, and @warn is not', async () => {
  const files = { '_sass/old.scss': 'a { b: darken(red, 5%) }' }
  const warningsOf = async (sass) => (await compile('@import "old";', files, sass)).warnings.join('\n')
  assert.equal(await warningsOf({}), '')
  assert.match(await warningsOf({ verbose: true }), /css\/main.scss:4: .*@import.*_sass\/old.scss:1: /s)
  assert.doesNotMatch(await warningsOf({ verbose: true, quiet_deps: true }), /old.scss:1/)
  assert.equal(await warningsOf({ verbose: true, quiet_deps: true, silence_deprecations: ['import'] }), '')
  assert.match((await compile('@import "old";', files, { fatal_deprecations: ['import'] })).errors.join(), /deprecated/)
  assert.match((await compile('@warn "Mind";')).warnings.join(), /css\/main.scss:4: Mind/)
})
