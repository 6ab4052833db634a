import assert from 'node:assert/strict'
import { test } from 'node:test'
import { build, page } from '../support/site.ts'

const compile = (source, files = {}) =>
  build({ '_config.yml': 'sass: { style: compressed, sourcemap: never }', 'main.scss': page(source), ...files })

test('what only Ruby Sass can work out comes out as it did there', async () => {
  const { files, errors, warnings } = await compile(
    `@import "tones";
    a { b: $dark-grey + #111; c: 1px solid ($dark-grey - 10); d: 2 * $dark-grey; e: unquote(1px) }
    @mixin more($value) { f: $value + 1 }
    @media screen and(min-width: 1px) { p { @include more(#111); @include more(1) } }`,
    { '_sass/_tones.scss': '$dark-grey: #fff - #ccc;\nq { content: "one\ntwo" }' },
  )
  assert.deepEqual([...errors, ...warnings], [])
  assert.equal(
    files['main.css'],
    'q{content:"one\\atwo"}a{b:#444;c:1px solid #292929;d:#666;e:1px}@media screen and (min-width: 1px){p{f:#121212;f:2}}',
  )
})

test('what Ruby Sass passed on and browsers refuse is left out, with a warning at its line', async () => {
  const { files, errors, warnings } = await compile(
    [
      '@import "indented";',
      '$gap: calc(100%-1px);',
      "a { // it's wide\n width: calc(100% - 10); margin: $gap; color: #12345; top: rem(1px); left: 0 }",
      '#1st { b { c: d } }',
      '@media print { width: 0; i { top: 0 } }',
      'a.on { top: 0 } u { @extend a.on }',
    ].join('\n'),
    { '_sass/_indented.sass': 'em\n  width: calc(1px+1px)\n  top: 0\n' },
  )
  assert.deepEqual(errors, [])
  assert.equal(files['main.css'], 'em{top:0}a,u{left:0}@media print{i{top:0}}a.on,u{top:0}')
  assert.equal(warnings.length, 8)
  assert.match(warnings.join('\n'), /main.scss:7: "color: #12345" is left out/)
  assert.match(warnings.join('\n'), /_indented.sass:2: "width: calc\(1px\+1px\)" is left out/)
})

test('the indented syntax may use tabs below a comment that uses spaces', async () => {
  const { files, errors } = await compile('@import "tabs";', {
    '_sass/_tabs.sass': '/*\n * By me\n */\n\na\n\tb\n\t\ttop: 0\n',
  })
  assert.deepEqual([errors, files['main.css']], [[], 'a b{top:0}'])
})

test('in the indented syntax, a selector may end in a comma', async () => {
  const { files, errors, warnings } = await compile('@import "commas";', {
    '_sass/_commas.sass': '=flat\n  left: 0\na,\nb:hover,\n  top: 0\n  i\n    top: 1px\nu,\n\n  @include flat\n',
  })
  assert.deepEqual([...errors, ...warnings], [])
  assert.equal(files['main.css'], 'a,b:hover{top:0}a i,b:hover i{top:1px}u{left:0}')
})

test('a mistake that no compiler takes is still an error, at its own line', async () => {
  const { errors } = await compile('a { b: #fff - 1;\n c: $missing }')
  assert.match(errors.join(), /^main.scss:5: Sass: Undefined variable/)
})

test("a comment's spaces beside tabs, and PostCSS's @use in a rule, stop nothing", async () => {
  const { files, errors } = await compile('@import "tabs"; b { c: d; @use postcss-thing { stage: 0 } }', {
    '_sass/_tabs.sass': '/*\n * Colours\n */\n\na\n\ti\n\t\tcolor: red\n',
  })
  assert.deepEqual(errors, [])
  assert.equal(files['main.css'], 'a i{color:red}b{c:d}')
})
