import assert from 'node:assert/strict'
import { test } from 'node:test'
import { SiteError } from '../../src/errors.ts'
import { createMarkdown } from '../../src/markdown/index.ts'
import { assertLinear } from '../support/growth.ts'

const { convert } = createMarkdown({})
const COUNT = 10_000
const LARGE = 32_000

const count = (html, part) => html.split(part).length - 1
const refusal = (pattern) => (error) => error instanceof SiteError && pattern.test(error.message) && !!error.remedy

// Reading on from each opener to the end of the text would be quadratic.
const UNCLOSED = [
  '*a ',
  '**a *b ',
  '[a ',
  '[a](b ',
  '[a](b "',
  '[*a ',
  '<a b="',
  '<!-- a',
  '~~a ',
  '{::comment}a',
  '{:a\n',
]

for (const opener of UNCLOSED) {
  test(`thousands of ${JSON.stringify(opener)} that never close stay text`, () => {
    assertLinear((size) => assert.equal(count(convert(opener.repeat(size)), 'a'), size), LARGE)
  })
}

test('the bound on growth fails for quadratic work', () => {
  const searchFromEach = (text) => Array.from(text, (_, at) => /[bc]/.exec(text.slice(at)))
  assert.throws(() => assertLinear((size) => searchFromEach('a'.repeat(size)), 64_000), /times as long/)
})

test('thousands of fences that never close stay text', () => {
  assertLinear((size) => assert.equal(count(convert('~~~a\n'.repeat(size)), '<pre'), 0), LARGE)
})

test('thousands of spans fit in one paragraph, and of items in one list', () => {
  assertLinear(
    (size) => assert.equal(count(convert('*a* [b](c) '.repeat(size)), '<em>a</em> <a href="c">b</a>'), size),
    LARGE,
  )
  assertLinear((size) => assert.equal(count(convert('- a\n'.repeat(size)), '<li>a</li>'), size), LARGE)
})

test('raw HTML may leave any number of tags open', () => {
  assertLinear((size) => assert.equal(count(convert(`<ul>${'<li>a'.repeat(size)}`), '</li>'), size), LARGE)
})

test('Markdown that nests without end is refused before the stack runs out', () => {
  for (const opener of ['> ', '1. ', '<b>', '![', '<div markdown="1">\n']) {
    assert.throws(() => convert(`${opener.repeat(5000)}a`), refusal(/nested more than 200 deep/))
  }
  assert.equal(count(convert(`${'1. '.repeat(190)}a`), '<ol>'), 190)
})

test('attribute lists that refer to each other are refused', () => {
  assert.throws(() => convert('{:a: b}\n{:b: a}\n\ntext\n{: a}'), refusal(/without end/))
})

test('a table that would be mostly filling is refused', () => {
  assert.throws(() => convert(`${'|a'.repeat(COUNT)}\n${'|a\n'.repeat(COUNT)}`), refusal(/10000 cells/))
})
