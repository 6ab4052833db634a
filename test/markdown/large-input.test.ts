import assert from 'node:assert/strict'
import { test } from 'node:test'
import { SiteError } from '../../src/errors.ts'
import { createMarkdown } from '../../src/markdown/index.ts'
import { LARGE, UNCLOSED } from '../support/awkward-inputs.ts'

const { convert } = createMarkdown({})
const COUNT = 10_000

const count = (html, part) => html.split(part).length - 1
const refusal = (pattern) => (error) => error instanceof SiteError && pattern.test(error.message) && !!error.remedy

for (const opener of UNCLOSED) {
  test(`thousands of ${JSON.stringify(opener)} that never close stay text`, () => {
    assert.equal(count(convert(opener.repeat(LARGE)), 'a'), LARGE)
  })
}

test('thousands of fences that never close stay text', () => {
  assert.equal(count(convert('~~~a\n'.repeat(LARGE)), '<pre'), 0)
})

test('thousands of spans fit in one paragraph, and of items in one list', () => {
  assert.equal(count(convert('*a* [b](c) '.repeat(LARGE)), '<em>a</em> <a href="c">b</a>'), LARGE)
  assert.equal(count(convert('- a\n'.repeat(LARGE)), '<li>a</li>'), LARGE)
})

test('raw HTML may leave any number of tags open', () => {
  assert.equal(count(convert(`<ul>${'<li>a'.repeat(LARGE)}`), '</li>'), LARGE)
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
