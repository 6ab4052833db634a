import assert from 'node:assert/strict'
import { test } from 'node:test'
import { highlightForKramdown } from '../../src/highlight/kramdown.ts'

const ONE = '<span class="mi">1</span>'
const html = (language, kind, opts, more = {}) =>
  highlightForKramdown('1', language, kind, { syntax_highlighter_opts: opts, ...more })?.html

test('only names that Rouge knows get its wrapper, grammar or no grammar', () => {
  assert.equal(html('wollok', 'block'), '<div class="highlight"><pre class="highlight"><code>1</code></pre></div>')
  for (const name of ['mermaid', 'JS', 'constructor', '__proto__', '?']) assert.equal(html(name, 'block'), undefined)
})

test('the language is the default one, or the one asked for without its options', () => {
  assert.equal(highlightForKramdown('1', undefined, 'span', {}).language, 'plaintext')
  assert.equal(highlightForKramdown('1', 'js?a=b', 'span', {}).language, 'js')
})

test('block and span override the shared options', () => {
  const opts = { disable: true, span: { disable: false } }
  assert.deepEqual([html('js', 'block', opts), html('js', 'span', opts)], [undefined, ONE])
})

test('a block may go without its wrapper', () => {
  assert.equal(html('js', 'block', { wrap: false }), ONE)
  assert.equal(html('js', 'block', { formatter: 'HTML', line_numbers: true }), ONE)
})

test('without guess_lang, plain text is left to kramdown', () => {
  assert.equal(html('text', 'span', {}, { guess_lang: false }), undefined)
  assert.equal(html('js', 'span', {}, { guess_lang: false }), ONE)
  assert.equal(html('text', 'span', { guess_lang: false }), '1', 'Jekyll overwrites this one')
})

test('another highlighter leaves code plain', () => {
  assert.equal(html('js', 'span', {}, { syntax_highlighter: 'none' }), undefined)
})

test('PHP that is all markup is coloured as HTML', () => {
  const { html } = highlightForKramdown('<b>x</b>', 'php', 'span', {})
  assert.equal(html, '<span class="nt">&lt;b&gt;</span>x<span class="nt">&lt;/b&gt;</span>')
})
