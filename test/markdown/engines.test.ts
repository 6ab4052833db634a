import assert from 'node:assert/strict'
import { test } from 'node:test'
import { createMarkdown, markdownWarning } from '../../src/markdown/index.ts'

const convert = (text, config) => createMarkdown(config).convert(text)
const commonMark = (text, commonmark) => convert(text, { markdown: 'CommonMark', commonmark })

test('an engine that Jekyll has dropped means kramdown, with a warning', () => {
  assert.equal(convert('a\n{: .b}', { markdown: 'redcarpet' }), '<p class="b">a</p>\n')
  assert.match(markdownWarning({ markdown: 'redcarpet' }), /"redcarpet" is not available, so kramdown is used/)
  for (const markdown of ['kramdown', 'Kramdown', 'CommonMark', 'CommonMarkGhPages', 'GFM', undefined]) {
    assert.equal(markdownWarning({ markdown }), undefined)
  }
})

test('a math engine that runs in Ruby means MathJax, with a warning', () => {
  const config = { kramdown: { math_engine: 'katex' } }
  assert.equal(convert('a $$x$$', config), '<p>a \\(x\\)</p>\n')
  assert.match(markdownWarning(config), /"katex" is not available/)
  assert.equal(markdownWarning({ kramdown: { math_engine: 'mathjax' } }), undefined)
  assert.equal(markdownWarning({ kramdown: { math_engine: null } }), undefined)
})

test('CommonMark has no extension and no raw HTML unless asked', () => {
  assert.equal(
    commonMark('~~a~~ www.example.com <b>\n\n| a |\n|---|'),
    '<p>~~a~~ www.example.com <!-- raw HTML omitted --></p>\n<p>| a |\n|---|</p>\n',
  )
})

test("each of CommonMark's extensions is a switch of its own", () => {
  assert.equal(
    commonMark('- [ ] ~~a~~ www.example.com', { extensions: ['strikethrough'] }),
    '<ul>\n<li>[ ] <del>a</del> www.example.com</li>\n</ul>\n',
  )
})

test("CommonMark's options choose what a line break becomes", () => {
  assert.equal(commonMark('a\nb', { options: ['HARDBREAKS'] }), '<p>a<br />\nb</p>\n')
  assert.equal(commonMark('a\nb', { options: ['nobreaks'] }), '<p>a b</p>\n')
})

test("GitHub Pages' engines name headings, and wrap only the code that they highlight", () => {
  for (const markdown of ['GFM', 'CommonMarkGhPages']) {
    assert.equal(
      convert('# Tide\n# Tide\n```\na\n```\n```text\nb\n```', { markdown }),
      '<h1 id="tide">Tide</h1>\n<h1 id="tide-1">Tide</h1>\n<pre><code>a\n</code></pre>\n' +
        '<div class="language-text highlighter-rouge"><div class="highlight"><pre class="highlight"><code>b\n</code></pre></div></div>\n',
    )
  }
})

test("a blank line does not end the highlight tag's output under GFM", () => {
  const figure = '<figure class="highlight"><pre><code>a\n\n*b*</code></pre></figure>\n'
  assert.equal(convert(figure, { markdown: 'GFM' }), figure)
})
