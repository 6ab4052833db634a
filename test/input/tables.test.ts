import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import { decodeText } from '../../content-bundler/source/input/decode.ts'
import { parseTable } from '../../content-bundler/source/input/table/index.ts'
import { entriesOf } from '../../src/values/types.ts'

/** Gives the names and the rows as one text, such as `a b / 1 2`, and the warnings. */
function read(text, delimiter = ',') {
  const warnings = []
  const warn = ({ line, message }) => warnings.push(`${line}: ${message}`)
  const rows = parseTable(decodeText(Buffer.from(text)), { file: 'a', delimiter, settings: {}, warn }).map(entriesOf)
  const lines = [rows[0].map(([name]) => name), ...rows.map((row) => row.map(([, cell]) => cell))]
  return [lines.map((cells) => cells.map(String).join(' ¦ ')).join(' / '), warnings]
}

describe('reads in silence', () => {
  const cases = {
    'semicolons and decimal commas': ['name;price\nTea;1,50\nJam;2,75\n', 'name ¦ price / Tea ¦ 1,50 / Jam ¦ 2,75'],
    'tabs and decimal commas': ['Name\tPrice\nTea\t1,50\nJam\t2,75\n', 'Name ¦ Price / Tea ¦ 1,50 / Jam ¦ 2,75'],
    'semicolons, and a comma in each name': ['Name;Town\nLee, Ann;Oslo\n', 'Name ¦ Town / Lee, Ann ¦ Oslo'],
    'semicolons, and a comma in the header too': ['name;price, net\nTea;1,50\n', 'name ¦ price, net / Tea ¦ 1,50'],
    'commas, and semicolons in each row': ['id,tags\n1,a;b;c\n2,d;e;f\n', 'id ¦ tags / 1 ¦ a;b;c / 2 ¦ d;e;f'],
    'commas, and a semicolon in the header too': ['id,a;b\nx,c;d\n', 'id ¦ a;b / x ¦ c;d'],
    'one column with semicolons': ['Colours\nred;blue\ngreen;pink\n', 'Colours / red;blue / green;pink'],
    'one column with tabs': ['Pairs\nA\t1\nB\t2\n', 'Pairs / A\t1 / B\t2'],
    'a header whose first cell is empty': [',a,b\nx,c,d\ny,e,f\n', 'null ¦ a ¦ b / x ¦ c ¦ d / y ¦ e ¦ f'],
    'spare columns with nothing in them': ['a,b,,\n1,2,,\n', 'a ¦ b ¦ null / 1 ¦ 2 ¦ null'],
    'CR, with LF in a cell': ['a,b\r1,"x\ny"\r2,z\r', 'a ¦ b / 1 ¦ x\ny / 2 ¦ z'],
    'CR, with LF in a name': ['a,"b\nc"\r1,2\r', 'a ¦ b\nc / 1 ¦ 2'],
    'inch marks in CSV': ['a,b\n27" wide,"x, y"\n', 'a ¦ b / 27" wide ¦ x, y'],
    'inch marks in TSV': ['a\tb\n1\t27" wide\n2\t3/4"\n', 'a ¦ b / 1 ¦ 27" wide / 2 ¦ 3/4"', '\t'],
    'a quotation in TSV': ['a\tb\n1\t"Hi" she said\n2\t"open\n', 'a ¦ b / 1 ¦ "Hi" she said / 2 ¦ "open', '\t'],
    'quoting in TSV': ['a\tb\n1\t"x\n""y"""\n', 'a ¦ b / 1 ¦ x\n"y"', '\t'],
  }
  for (const [name, [text, table, delimiter]] of Object.entries(cases))
    test(name, () => assert.deepEqual(read(text, delimiter), [table, []]))
})

describe('leaves out a title, and says so', () => {
  const cases = {
    'alone on its line': 'Prices\nName,Price\nTea,1\n',
    'with empty cells after it': 'Price list,\nName,Price\nTea,1\n',
    'in the second column': ',Price list\nName,Price\nTea,1\n',
    'above semicolons': 'Price list\nName;Price\nTea;1\n',
    'above a header with a spare column': 'Price list,,\nName,Price,\nTea,1,\n',
  }
  for (const [name, text] of Object.entries(cases)) {
    test(name, () => {
      const [table, warnings] = read(text)
      assert.equal(table.replaceAll(' ¦ null', ''), 'Name ¦ Price / Tea ¦ 1')
      assert.match(warnings.join(), /^2: This line is taken for the header[^:]*$/)
    })
  }
  test('above semicolons and decimal commas', () =>
    assert.equal(read('Prices\nName;Price\nTea;1,50\nJam;2,75\n')[0], 'Name ¦ Price / Tea ¦ 1,50 / Jam ¦ 2,75'))
})

describe('keeps each row, as Jekyll does, and says what is lost', () => {
  const cases = {
    'columns with no name': ['Name,,\nTea,1,box\nJam,2,jar\n', 'Name ¦ null / Tea ¦ 1 / Jam ¦ 2', /^1: Column 3/],
    'the same, all text': ['Name,,\nAnn,Oslo,NO\nBo,Rome,IT\n', 'Name ¦ null / Ann ¦ Oslo / Bo ¦ Rome', /^1: Column 3/],
    'a header of two rows': [
      'Who,\nName,City\nAnn,Oslo\n',
      'Who ¦ null / Name ¦ City / Ann ¦ Oslo',
      /^1: Column 2 has no name/,
    ],
    'a name used twice': ['a,b,b\n1,2,3\n', 'a ¦ b / 1 ¦ 2', /^1: Column 3 .*"b"/],
    'a short header': ['Name\nTea,1\nJam,2\n', 'Name / Tea / Jam', /^2: This row has more cells/],
    'sentences with commas': ['Quote\nHi, you\nBye, now\n', 'Quote / Hi / Bye', /^2: This row has more cells/],
    'a title with a date beside it': [
      'Prices,,March\nname,price,unit\nTea,1,box\n',
      'Prices ¦ null ¦ March / name ¦ price ¦ unit / Tea ¦ 1 ¦ box',
      /^2: This line looks like the header/,
    ],
  }
  for (const [name, [text, expected, warning]] of Object.entries(cases)) {
    test(name, () => {
      const [table, warnings] = read(text)
      assert.equal(table, expected)
      assert.match(warnings.join(), warning)
    })
  }
})
