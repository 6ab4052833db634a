import assert from 'node:assert/strict'
import { test } from 'node:test'
import { SiteError } from '../../src/errors.ts'
import { createMarkdown } from '../../src/markdown/index.ts'

const convert = (text, kramdown) => createMarkdown({ kramdown }).convert(text)

test('a bad option is named, with what it should be', () => {
  const bad = { toc_levels: '0..9', footnote_nr: 'one', smart_quotes: 'lsquo', input: 'textile', link_defs: { a: 'b' } }
  for (const [name, value] of Object.entries(bad)) {
    assert.throws(
      () => convert('a', { [name]: value }),
      (error) => error instanceof SiteError && error.message.includes(`kramdown.${name}`) && /^Give/.test(error.remedy),
    )
  }
})

test('gfm_quirks replaces the default quirk', () => {
  assert.equal(convert('a--b\n- c', { gfm_quirks: 'no_auto_typographic' }), '<p>a--b\n- c</p>\n')
})

test('{::options} passes over what is unknown, bad or forbidden', () => {
  const text = '{::options nonsense="1" header_offset="x" auto_ids="false" auto_id_prefix="p-" /}\n# A'
  assert.equal(convert(text, { forbidden_inline_options: ['auto_ids'] }), '<h1 id="p-a">A</h1>\n')
})

test('{::options} reads a hash', () => {
  const text = '{::options syntax_highlighter_opts="{span: {disable: true\\}\\}" /}\n`a`'
  assert.equal(convert(text), '<p><code>a</code></p>\n')
})

test('nothing carries over from one conversion to the next', () => {
  const first = '{::options header_offset="2" /}\n# A\nB[^n]\n\n[l]: /u\n[^n]: note\n*[B]: b\n{:d: .c}\n\n<div>'
  const second = '# A\nB [l] [^n]\n{: d}'
  for (const config of [{}, { markdown: 'GFM' }]) {
    const markdown = createMarkdown(config)
    const before = markdown.convert(first)
    assert.throws(() => markdown.convert('> '.repeat(500)), SiteError)
    assert.equal(markdown.convert(second), createMarkdown(config).convert(second))
    assert.equal(markdown.convert(first), before)
  }
})

test('Windows and old Mac line ends are line ends', () => {
  assert.equal(convert('a\r\nb\r\r# c'), convert('a\nb\n\n# c'))
})

test('html_to_native keeps the text after a <p> apart from it, where kramdown glues the two together', () => {
  assert.equal(convert('<p>a</p>\nb', { html_to_native: true }), '<p>a</p>\n<p>b</p>\n')
})
