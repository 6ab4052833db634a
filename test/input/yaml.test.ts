import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import { readAnyYaml } from '../../content-bundler/source/input/yaml/full.ts'
import { readSimpleYaml } from '../../content-bundler/source/input/yaml/simple.ts'
import { parseYaml } from '../../content-bundler/source/input/yaml.ts'
import { Time, UTC } from '../../src/values/time.ts'
import { WholeFloat } from '../../src/values/types.ts'

const read = (text) => parseYaml(text, UTC, { file: 'a.yml' })

/* The expected values are those of Ruby's Psych 4.0 with libyaml 0.2.5. */

describe('reads what libyaml forgives', () => {
  const cases = [
    ['a: "x\ny"\nb: 1', { a: 'x y', b: 1 }],
    ["a:\n  b: 'x\n\ny\n  z'\n  c: 1", { a: { b: 'x\ny z', c: 1 } }],
    ['a: "x\n# y\n"', { a: 'x # y ' }],
    ['a: "x\\\ny"', { a: 'xy' }],
    ['a: [x,\n# y\n\tz,\n]\nb: 1', { a: ['x', 'z'], b: 1 }],
    ['a:\n  - b: {x: 1,\ny: 2\n}\n', { a: [{ b: { x: 1, y: 2 } }] }],
    ['a: "x"#c\nb: [y]#c\nc: |#c\n z\n', { a: 'x', b: ['y'], c: 'z\n' }],
    ['a: &x k\n*x: 2', { a: 'k', k: 2 }],
    ['a:\n|\n x\n', { a: 'x\n' }],
    ['a: |\n  x', { a: 'x' }],
    ['a: |\n  "\nb: it\'s\nc: x\n  "y\nd: "x\ny"', { a: '"\n', b: "it's", c: 'x "y', d: 'x y' }],
    ['a: [-, x, -]\nb: {c: -}\nd: [a -, "-,"]', { a: ['-', 'x', '-'], b: { c: '-' }, d: ['a -', '-,'] }],
    ['a:\tb\t# c', { a: 'b' }],
    ['a: 1\n---\nb: [', { a: 1 }],
  ]
  for (const [text, value] of cases) test(JSON.stringify(text), () => assert.deepEqual(read(text), value))
})

describe('reads scalars as Psych does', () => {
  const cases = [
    ['yEs', true],
    ['Off', false],
    ['n', 'n'],
    ['~', null],
    ['1,000', 1000],
    ['010', 8],
    ['08', '08'],
    ['0x1F', 31],
    ['1e3', '1e3'],
    ['1.e+3', new WholeFloat(1000)],
    ['2.0', new WholeFloat(2)],
    ['1.2.3', '1.2.3'],
    ['12:30', 45_000],
    ['12345678901234567890', 12345678901234567890n],
    ['2020-02-30', '2020-02-30'],
    ['2020-1-2', new Time(Date.UTC(2020, 0, 2), 0, 'date')],
    ['2020-01-01 10:00:00 -0330', new Time(Date.UTC(2020, 0, 1, 13, 30), -210, 'fixed')],
    ['2020-01-01 10:00:00 +800', '2020-01-01 10:00:00 +800'],
    ['!!str 12', '12'],
    ['!!binary aGk=', 'hi'],
    ['!!omap [x: 1]', { x: 1 }],
  ]
  for (const [text, value] of cases) test(text, () => assert.deepEqual(read(`a: ${text}`), { a: value }))
})

test('a merge overrides the keys before it, and its first hash wins', () => {
  assert.deepEqual(read('a: 1\nc: 1\n<<: [{a: 2}, {a: 3, b: 1, c: 2}]\nc: 4'), { a: 2, c: 4, b: 1 })
})

test('the quick path reads anchors as the full one does', () => {
  const texts = [
    'a: &a\n  x: 1\n  y: &b [2]\nb:\n  y: 0\n  <<: [*a, {z: 3}]\n  x: *b\n',
    'a: &a\n- 1\nb: &b |\n  text\nc: &c\nd: {e: *a, f: *b, g: *c}\n',
    '- &a 1\n- &a 2\n- *a\n- <<: *a\n',
  ]
  for (const text of texts) assert.deepEqual(readSimpleYaml(text, UTC), readAnyYaml(text, UTC, {}), text)
})

describe('says in plain words what is wrong, on which line, and what to do', () => {
  const cases = [
    ["b: 'It's spring'", /apostrophe/],
    ['b: "Hello" again', /text follows the closing quote/],
    ['b: "Hello",', /comma follows/],
    ['b: [Draft] Roses', /text follows the closing bracket/],
    ['b: [x,,y]', /comma/],
    ['b: [x, y', /bracket .* not closed/],
    ['b: {{ site.url }}/a', /Liquid/],
    ['b: @ann', /starts with a symbol/],
    ['b: **bold** text', /starts with a symbol/],
    ['b: > text', /on the same line/],
    ['b: "C:\\dir"', /backslash/],
    ['b: “Roses: a guide”', /curly quotes/],
    ['b: Read this:', /ends with a colon/],
    ['b:Roses', /no space after the colon/],
    ['b:\u00a0Roses', /not a plain one/],
    ['b：Roses', /full-width/],
    ['b = 2', /"=" in place of a colon/],
    ['  b: 2', /indented under a key that has a value/],
    ['- b', /does not line up/],
    ['<<<<<<< HEAD', /merge conflict/],
    ['```', /code fence/],
    ['just words', /not "key: value"/],
  ]
  for (const [line, message] of cases)
    test(line, () => assert.throws(() => read(`a: 1\n${line}\n`), { file: 'a.yml', line: 2, message, remedy: /\w/ }))
})

test('JSON keeps its floats and the order of its keys', () => {
  assert.deepEqual(
    [...read('{"2": 2.0, "1": 1}')],
    [
      ['2', new WholeFloat(2)],
      ['1', 1],
    ],
  )
})

test('usual front matter, data and JSON take the quick path', () => {
  const usual = [
    '\nlayout: post\ntitle: "A: B" # why\ndate: 2024-01-01 10:00:00 +0100\ntags: [a, b]\ncategories:\n- x\n',
    '---\n- name: Ann\n  links:\n    - url: https://example.com/#top\n\n- name: Bo\n',
    '- bio: >-\n    One\n    two\n\n    Three\n  code: |\n    a\n      b\n',
    'base: &base\n  a: &one 1\nother:\n  <<: *base\n  b: [*one]\nlist:\n- &item\n  c: 1\n- *item\n',
    JSON.stringify({ a: [1, { b: 'x\n"' }], c: {} }, null, '\t'),
  ]
  for (const text of usual) assert.notEqual(readSimpleYaml(text, UTC), undefined, text)
})
