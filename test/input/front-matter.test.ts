import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import { parseFrontMatter } from '../../content-bundler/source/input/front-matter.ts'
import { describeProblem } from '../../src/errors.ts'
import { UTC, Zone } from '../../src/values/time.ts'
import { BLANKS, frontMatterAmid, LARGE } from '../support/awkward-inputs.ts'

function warningsOf(text, zone = UTC) {
  const warnings = []
  parseFrontMatter(text, zone, 'a.md', (problem) => warnings.push(describeProblem(problem)))
  return warnings
}

function assertWarns(text, expected) {
  const warnings = warningsOf(text)
  assert.equal(warnings.length, 1, String(warnings))
  assert.match(warnings[0], expected)
}

describe('says why this is no front matter', () => {
  const cases = [
    ['—\ntitle: A\n—\n', /three plain hyphens/],
    ['–-\ntitle: A\n–-\n', /three plain hyphens/],
    ['----\ntitle: A\n----\n', /three plain hyphens/],
    ['--\ntitle: A\n---\n', /three plain hyphens/],
    ['---yaml\ntitle: A\n---\n', /three plain hyphens/],
    ['--- title: A\n---\n', /three plain hyphens/],
    ['---\u00a0\ntitle: A\n---\n', /cannot be seen/],
    ['\u200b---\ntitle: A\n---\n', /cannot be seen/],
    ['\n---\n---\n', /very start/],
    ['+++\ntitle = "A"\n+++\n', /TOML/],
    ['title: A\nlayout: post\n---\n', /no opening line/],
  ]
  for (const [text, cause] of cases) test(JSON.stringify(text), () => assertWarns(text, cause))

  test('and nothing of ordinary Markdown', () => {
    for (const text of ['# A\n\nNote: b\n', '- a\n- b: c\n', 'A\n---\nb: c\n', '----\n\nText\n'])
      assert.deepEqual(warningsOf(text), [])
  })
})

describe('warns of YAML that is valid, and not what was meant', () => {
  const cases = [
    ['\u00a0\u00a0name: Ann', /not a plain one/],
    ['\u3000name: Ann', /not a plain one/],
    ['permalink: “/about/”', /Curly quotes/],
    ['image: ‘https://example.org/a.png’', /Curly quotes/],
    ['title: Issue #5', /starts a comment/],
    ['colour: #fa0', /starts a comment/],
    ['ends: 2021-04-31', /no such day/],
    ['date: 2021-02-29', /read as 1 March 2021: there is no such day/],
    ['date: 2021-04-31 10:00:00', /no such day/],
    ['date: 4th of March, 2020', /read as 1 March 2020: only part/],
    ['date: 2020-03-04 10.30', /only part/],
    ['date: "4 de marzo de 2020"', /no year/],
    ['date: March 4', /no year/],
    ['date: 3/4/20', /read as 20 April 2003: .* for the year/],
    ['last_modified_at: 04.03.20', /for the year/],
    ['date: 3/4/2020', /read as 3 April 2020: .* for the day/],
    ['date: 2020-03-04 10:30 CET', /zone is ignored/],
    ['date: 2020-03-04 10:30 GMT+8', /zone is ignored/],
  ]
  for (const [line, cause] of cases)
    test(line, () => assertWarns(`---\nauthor:\n${line}\n---\n`, new RegExp(`^a\\.md:3: .*${cause.source}`)))

  test('a second document', () => assertWarns('---\na: 1\n--- # more\nb: 2\n---\n', /^a\.md:3: .*are ignored/))

  test('and of nothing that is plain', () => {
    const lines = [
      ...['title: “Roses”', 'title: C# in a day # draft', 'colour: "#fa0"', 'years: 2015 - 2018', 'date: March 2020'],
      ...['date: 4.3.2020', 'date: 14/03/2020', 'date: Wed, 4 March 2020 10:30 pm', 'date: 2020-02-29'],
      ...['date: 2020-03-31 23:00:00.5 -0800', 'date: 2020-03-04 10:30 CET', 'date: 2020-3-4 24:00'],
      ...['date: 2020-03-31T23:00:00+5:30', 'date: 2020-03-04 10:30:00 +8', 'date: 2020-03-04T10:30:00.000Z'],
      ...['date: 2020-03-04 10:30 GMT+1', 'date: 2020-03-04 10:30:00 +100', "title: ! 'Issue #5'"],
    ]
    for (const line of lines) assert.deepEqual(warningsOf(`---\n${line}\n---\n`, new Zone('Europe/Paris')), [])
  })
})

describe('long runs of white space', () => {
  test('are kept', () => {
    const gap = '\n'.repeat(100)
    const { data, body, line } = parseFrontMatter(`---${gap}a: |\n  x${gap}  y${gap}---\nbody${gap}`, UTC, 'a.md')
    assert.deepEqual([data, body, line], [{ a: `x${gap}y\n` }, `body${gap}`, 303])
  })

  for (const unit of BLANKS) {
    test(`are read whole, and the body ends as the file does: ${JSON.stringify(unit)}`, () => {
      const { body } = parseFrontMatter(`${frontMatterAmid(unit.repeat(LARGE))}end`, UTC, 'a.md', () => {})
      assert.equal(body.trim(), 'end')
    })
  }
})
