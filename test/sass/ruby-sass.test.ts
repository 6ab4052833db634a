import assert from 'node:assert/strict'
import { test } from 'node:test'
import { build, page } from '../support/site.ts'
import { serve } from '../support/worker.ts'

async function compile(source, { jekyll = 3, sass = 'style: compressed', name = 'main.scss' } = {}) {
  const { files, errors, warnings } = await build({
    '_config.yml': `edgewick: { jekyll: ${jekyll} }\nsass: { ${sass} }`,
    [name]: page(source),
  })
  return { css: files['main.css']?.trimEnd(), files, errors, warnings }
}

// Each result is that of Ruby Sass 3.7.4.
const COMPRESSED = {
  'declarations go before nested rules': [
    '@mixin wide { @media print { width: 50% } } a { & { color: blue } color: green; @include wide; width: 100%; }',
    'a{color:green;width:100%}a{color:blue}@media print{a{width:50%}}',
  ],
  'computed colours are rounded, and take their shortest form': [
    '$ink: #FFFFFF; b { color: darken(#369, 7%); background: mix(#f00, #00f, 33%); border-color: $ink; }',
    'b{color:#2a547e;background:#5400ab;border-color:#fff}',
  ],
  'a plain value stays as it was written': [
    "$gap: 0.5em; i { margin: 0.5em; top: $gap; color: #FFF; font-family: 'Open Sans', serif; }",
    "i{margin:0.5em;top:.5em;color:#FFF;font-family:'Open Sans', serif}",
  ],
  'calc() is not worked out': [
    'u { width: calc(100% - 2 * 10px); left: calc(1px + 2px); }',
    'u{width:calc(100% - 2 * 10px);left:calc(1px + 2px)}',
  ],
  'attributes keep their quotes': [
    `input[type="text"], input[type='tel'] > q, input[type=url] { color: rgba(0, 0, 0, .5); }`,
    `input[type="text"],input[type='tel']>q,input[type=url]{color:rgba(0,0,0,0.5)}`,
  ],
  "a mixin's rule has its parent's quotes": [
    `@mixin on {\n  &:hover { top: 0 }\n}\n[type="tel"] { top: 1px }\n[type='tel'] { top: 2px; @include on }`,
    `[type="tel"]{top:1px}[type='tel']{top:2px}[type='tel']:hover{top:0}`,
  ],
  'extenders keep their order': [
    '%card { top: 0 } .first { left: 0; @extend %card } .second { left: 1px; @extend %card }',
    '.first,.second{top:0}.first{left:0}.second{left:1px}',
  ],
  'escapes, hacks and loud comments stay': [
    '/*! kept */ /* dropped */ s { content: "\\f101"; *zoom: 1; }',
    '/*! kept */s{content:"\\f101";*zoom:1}',
  ],
}

for (const [name, [source, expected]] of Object.entries(COMPRESSED)) {
  test(`in Jekyll 3, ${name}`, async () => {
    const { css, errors, warnings } = await compile(source)
    assert.deepEqual([css, errors, warnings], [expected, [], []])
  })
}

test('Jekyll 4 leaves a declaration after the nested rule that it follows', async () => {
  const { css } = await compile('a { & { color: blue } color: green }', {
    jekyll: 4,
    sass: 'style: compressed, sourcemap: never',
  })
  assert.equal(css, 'a{color:blue}a{color:green}')
})

test('the expanded style and the indented syntax follow Ruby Sass too', async () => {
  const { css } = await compile('$ink: #FFF\na[href="x"]\n  color: $ink\n  top: .5em', {
    sass: 'style: expanded',
    name: 'main.sass',
  })
  assert.equal(css, 'a[href="x"] {\n  color: #FFF;\n  top: 0.5em;\n}')
})

test('in the indented syntax, a fraction in a list loses its zero', async () => {
  const { css } = await compile('a\n  margin: 0 0.5rem\n  top: -.5em\n  color: rgba(0,0,0,.5)', { name: 'main.sass' })
  assert.equal(css, 'a{margin:0 .5rem;top:-0.5em;color:rgba(0,0,0,0.5)}')
})

test('with a source map, the order of declarations is still that of Ruby Sass', async () => {
  const { css, files } = await compile('a { & { top: 0 } top: 1px }', { sass: 'style: compressed, sourcemap: always' })
  assert.match(css, /^a\{top:1px\}a\{top:0\}/)
  assert.deepEqual(JSON.parse(files['main.css.map']).sources, ['main.scss'])
})

test('a stylesheet that needs the latest Sass gets it, and warns once', async () => {
  const { css, errors, warnings } = await compile(
    '@use "sass:color"; @warn "old"; a { z-index: color.channel(#010203, "blue", $space: rgb) }',
  )
  assert.deepEqual([css, errors, warnings.length], ['a{z-index:3}', [], 1])
})

test('scssify and sassify follow Ruby Sass', async () => {
  const { files, errors } = await build({
    '_config.yml': 'edgewick: { jekyll: 3 }\nsass: { style: compressed }',
    '_sass/_ink.scss': 'b { color: #FFF; }',
    'a.html': page('{{ page.scss | scssify }}{{ page.sass | sassify }}', {
      scss: '@import "ink"; a { top: 0.5em; }',
      sass: 'a\n  top: 0.5em',
    }),
  })
  assert.deepEqual([files['a.html'], errors], ['b{color:#FFF}a{top:0.5em}\na{top:.5em}\n', []])
})

test("the Worker serves Ruby Sass's CSS, as a stylesheet and inside a page", async (t) => {
  const scss = 'a { & { top: 0.5em; } color: #FFF; }'
  const { text } = await serve(t, {
    '_config.yml': 'edgewick: { jekyll: 3 }\nsass: { style: compressed }',
    'main.scss': page(scss),
    'a.html': page('{{ page.scss | scssify }}', { scss }),
  })
  const css = 'a{color:#FFF}a{top:0.5em}\n'
  assert.deepEqual([await text('/main.css'), await text('/a.html')], [css, css])
})

test('text that is not CSS passes through', async () => {
  const { css, errors } = await compile('a { #{"b c"}: d }')
  assert.deepEqual([css, errors], ['a{b c:d}', []])
})

test('a mistake is an error at its own line', async () => {
  const { errors } = await compile('a { width: calc(1px + 2px);\n top: $missing }')
  assert.match(errors.join(), /^main.scss:5: Sass: Undefined variable/)
})
