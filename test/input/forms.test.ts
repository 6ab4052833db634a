import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import { build } from '../support/site.ts'

/* Each form in which people save a file, against its clean twin. */

const CLEAN = {
  '_config.yml': 'title: Café “Zoë”\ntime: 2030-01-01 00:00:00 +0000\n',
  '_layouts/default.html':
    '---\nmark: é\n---\n{{ site.title }} {{ layout.mark }}\n{{ content }}{% include note.html %}\n',
  '_includes/note.html': 'Crème\nbrûlée €2\n',
  '_data/menu.yml': 'dishes:\n  - Crêpe\n  - Thé\n',
  '_data/shop.json': '{\n  "name": "Épicerie"\n}\n',
  '_data/people.csv': 'name,city\nRené,Orléans\nAnn,"Oslo, Norway"\nBo,\n',
  '_data/sizes.tsv': 'size\tlabel\n1\tpetit é\n',
  '_posts/2024-03-05-hello.md': '---\nlayout: default\ntitle: Héllo\n---\n# {{ page.title }}\n\nOne\ntwo\n',
  'index.md': '---\nlayout: default\ntitle: Déjà vu\n---\n{{ page.title }}\n\n    code\n    more\n',
  'data.txt': '---\n---\n{{ site.data | jsonify }}\n',
}
const FRONT_MATTER = ['_layouts/default.html', '_posts/2024-03-05-hello.md', 'index.md']

const clean = await build(CLEAN)

function changed(change, paths = Object.keys(CLEAN)) {
  return { ...CLEAN, ...Object.fromEntries(paths.map((path) => [path, change(CLEAN[path])])) }
}

function renamed(from, to, content = CLEAN[from]) {
  const { [from]: _, ...rest } = CLEAN
  return { ...rest, [to]: content }
}

const WINDOWS_1252 = { '“': '\x93', '”': '\x94', '€': '\x80' }
const windows1252 = (text) =>
  Buffer.from(
    text.replace(/[“”€]/g, (character) => WINDOWS_1252[character]),
    'latin1',
  )
const utf16 = (text) => Buffer.from(text, 'utf16le')
const people = (text) => ({ ...CLEAN, '_data/people.csv': text })

const SILENT = {
  'a byte-order mark': changed((text) => `\ufeff${text}`),
  CRLF: changed((text) => text.replaceAll('\n', '\r\n')),
  CR: changed((text) => text.replaceAll('\n', '\r')),
  'CR CR LF': changed((text) => text.replaceAll('\n', '\r\r\n')),
  'CR, and LF at the very end': changed((text) => `${text.trimEnd().replaceAll('\n', '\r')}\n`),
  'two byte-order marks': changed((text) => `\ufeff\ufeff${text}`),
  'UTF-16LE': changed((text) => utf16(`\ufeff${text.replaceAll('\n', '\r\n')}`)),
  'UTF-16BE': changed((text) => utf16(`\ufeff${text}`).swap16()),
  'UTF-16 with no mark': changed(utf16),
  'Windows-1252 with the encoding setting': {
    ...changed(windows1252),
    '_config.yml': windows1252(`${CLEAN['_config.yml']}encoding: Windows-1252\n`),
  },
  'UTF-8 despite the encoding setting': changed((text) => `${text}encoding: ISO-8859-1\n`, ['_config.yml']),
  'spaces after ---': changed((text) => text.replaceAll('---\n', '--- \t\n'), FRONT_MATTER),
  '... as the closing line': changed((text) => text.replace('\n---\n', '\n...\n'), FRONT_MATTER),
  'no final newline': changed(
    (text) => text.trimEnd(),
    Object.keys(CLEAN).filter((path) => !/html$|txt$/.test(path)),
  ),
  'YAML between markers': changed((text) => `---\n${text}...\n`, ['_config.yml', '_data/menu.yml']),
  '_config.yaml': renamed('_config.yml', '_config.yaml'),
  '_config.toml': renamed('_config.yml', '_config.toml', 'title = "Café “Zoë”"\ntime = 2030-01-01T00:00:00Z\n'),
  'index.MD': renamed('index.md', 'index.MD'),
  'a post in .MARKDOWN': renamed('_posts/2024-03-05-hello.md', '_posts/2024-03-05-hello.MARKDOWN'),
  'a layout in .HTML': renamed('_layouts/default.html', '_layouts/default.HTML'),
  'data in .YML': renamed('_data/menu.yml', '_data/menu.YML'),
  'data in .CSV': renamed('_data/people.csv', '_data/people.CSV'),
  'a repeated key': changed((text) => text.replace('title:', 'title: Old\ntitle:'), ['_config.yml', 'index.md']),
  'style: :compressed': changed((text) => `${text}sass:\n  style: :compressed\n`, ['_config.yml']),
  "editors' lock files": {
    ...CLEAN,
    '_data/~$people.csv': '\x04User "',
    '_data/.~lock.people.csv#': 'User',
    '_data/#menu.yml#': '[',
    '_posts/.#2024-03-05-hello.md': '',
    '_includes/.note.html.swp': Buffer.from([0xe9]),
    '_includes/~$note.html': Buffer.from([0xe9]),
  },
  'JSON with tabs and a last comma': { ...CLEAN, '_data/shop.json': '{\n\t"name": "\\u00c9picerie",\n}' },
  'CSV with semicolons': people('name;city\nRené;Orléans\nAnn;Oslo, Norway\nBo;\n'),
  'CSV with tabs': people('name\tcity\nRené\tOrléans\nAnn\tOslo, Norway\nBo\t\n'),
  'CSV with a sep= line': people('sep=|\nname|city\nRené|Orléans\nAnn|Oslo, Norway\nBo|\n'),
  'CSV with empty rows': people('\nname,city\nRené,Orléans\n\n,\nAnn,"Oslo, Norway"\nBo,\n , \n\n'),
  'CSV with every cell in quotes': people('"name","city"\n"René","Orléans"\n"Ann","Oslo, Norway"\n"Bo"\n'),
  "csv_reader's encoding": {
    ...changed((text) => `${text}csv_reader:\n  encoding: windows-1252\n`, ['_config.yml']),
    '_data/people.csv': windows1252(CLEAN['_data/people.csv']),
  },
  "tsv_reader's headers": {
    ...changed((text) => `${text}tsv_reader:\n  headers: [size, label]\n`, ['_config.yml']),
    '_data/sizes.tsv': '1\tpetit é\n',
  },
}

const WARNED = {
  ...Object.fromEntries(
    Object.entries({ '_config.yml': 1, '_includes/note.html': 1, '_data/people.csv': 2, 'index.md': 3 }).map(
      ([path, line]) => [
        `${path} in Windows-1252`,
        [changed(windows1252, [path]), `${path}:${line}: This file is not in UTF-8`],
      ],
    ),
  ),
  'UTF-8 and Windows-1252 in one file': [
    { ...CLEAN, '_includes/note.html': Buffer.concat([Buffer.from('Crème\n'), windows1252('brûlée €2\n')]) },
    '_includes/note.html:2: This file is not in UTF-8',
  ],
  'CSV with a title': [
    people(`Staff\n\n${CLEAN['_data/people.csv']}`),
    '_data/people.csv:3: This line is taken for the header',
  ],
  'CSV with a padded title and semicolons': [
    people('Staff, 2024;\n;\nname;city\nRené;Orléans\nAnn;Oslo, Norway\nBo;\n'),
    '_data/people.csv:3: This line is taken for the header',
  ],
  'CSV with a cell too many': [
    people(CLEAN['_data/people.csv'].replace('Bo,', 'Bo,,extra')),
    '_data/people.csv:4: This row has more cells',
  ],
}

test('the clean site is read in full', () => {
  assert.deepEqual([clean.warnings, clean.errors], [[], []])
  assert.match(clean.files['index.html'], /^Café “Zoë” é\n<p>Déjà vu<\/p>.*Crème\nbrûlée €2/s)
  assert.match(clean.files['2024/03/05/hello.html'], />Héllo<\/h1>/)
  assert.deepEqual(JSON.parse(clean.files['data.txt']), {
    menu: { dishes: ['Crêpe', 'Thé'] },
    shop: { name: 'Épicerie' },
    people: [
      { name: 'René', city: 'Orléans' },
      { name: 'Ann', city: 'Oslo, Norway' },
      { name: 'Bo', city: null },
    ],
    sizes: [{ size: '1', label: 'petit é' }],
  })
})

describe('gives the clean result', () => {
  for (const [form, site] of Object.entries(SILENT)) {
    test(form, async () => assert.deepEqual(await build(site), clean))
  }
})

describe('gives the clean result, and says what it guessed', () => {
  for (const [form, [site, warning]] of Object.entries(WARNED)) {
    test(form, async () => {
      const { files, warnings } = await build(site)
      assert.deepEqual(files, clean.files)
      assert.deepEqual(
        warnings.map((text) => text.slice(0, warning.length)),
        [warning],
      )
    })
  }
})

test('dates in the spellings that Ruby accepts', async () => {
  const spellings = [
    ...[
      '2024-03-05 14:30:00',
      '2024-03-05 14:30',
      '2024-3-5 14:30:00 +0000',
      '2024-03-05T14:30:00Z',
      '20240305T143000',
    ],
    ...['2024-03-05T15:30:00.000+01:00', '2024-03-05 09:30:00 EST', '"2024-03-05 14:30:00"', '2024/03/05 14:30'],
    ...['March 5, 2024 2:30 PM', '5 Mar 2024 14:30', '5th March 2024 14:30', 'Tue, 05 Mar 2024 14:30:00 GMT'],
    ...['2024.03.05 14:30', '05/03/2024 14:30', '2024-03-05 14:30:00 +800', '2024-03-05 22:30:00 +8'],
    ...['5. March 2024 14:30', 'Dienstag, 5.Mar.2024 14h30', '5. 3. 2024 14:30', 'Mar-05-2024 14:30', '24/3/5 14:30'],
    ...['5/Mar/2024 14:30', '2024/Mar/05 14:30', 'March, 5 2024 14:30', '2024-03-05 14:30:00 GMT+8'],
  ]
  const posts = spellings.map((date, at) => [
    `_posts/2020-01-01-p${at}.html`,
    `---\ndate: ${date}\n---\n{{ page.date }}`,
  ])
  const { files } = await build(Object.fromEntries(posts))
  for (const [at, date] of spellings.entries())
    assert.equal(files[`2024/03/05/p${at}.html`], '2024-03-05 14:30:00 +0000', date)
})

describe('says what is wrong, and where', () => {
  const mistakes = {
    'a colon in a title': [{ 'a.md': '---\nx: 1\ntitle: A: B\n---\n' }, /^a\.md:3: .*a value holds ": "/],
    'a tab as indentation': [{ '_data/a.yml': 'a:\n\t- b\n' }, /^_data\/a\.yml:2: .*indented with a tab/],
    'no space after a colon': [{ 'a.md': '---\ntitle:A\n---\n' }, /^a\.md:2: .*a space after the colon/s],
    'an unclosed quote in YAML': [{ 'a.md': '---\nx: 1\ntitle: "A\ny: 2\n---\n' }, /^a\.md:3: .*quote/],
    'an indented first line': [{ 'a.md': '---\n x: 1\ny: 2\n---\n' }, /^a\.md:3: .*indented less than the first/],
    'unclosed front matter': [{ 'a.md': '---\ntitle: A\n\nText\n' }, /^a\.md:1: .*never closed/],
    'a blank line before front matter': [{ 'a.md': '\n---\ntitle: A\n---\n' }, /^a\.md:1: .*not at the very start/],
    'an unclosed quote in CSV': [{ '_data/a.csv': 'a,b\n"1\n1",2\n3,"4\n5,6\n' }, /^_data\/a\.csv:4: .*never closed/],
    'a space in the name of a column': [{ '_data/a.csv': 'a, b\n1, 2\n' }, /^_data\/a\.csv:1: .*" b"/],
    'a comment in JSON': [{ '_data/a.json': '{\n"a": 1,\n// b\n"b": 2\n}' }, /^_data\/a\.json:3: .*JSON/],
    'no last bracket in JSON': [{ '_data/a.json': '[1,\n2' }, /^_data\/a\.json:2: The JSON cannot be read/],
    'no comma in JSON': [{ '_data/a.json': '{\n"a": "x"\n"b": 2\n}' }, /^_data\/a\.json:3: .*JSON/],
    'a date that is none': [
      { '_posts/2020-01-01-a.md': '---\ndate: soon\n---\n' },
      /^_posts\/2020-01-01-a\.md.*"soon"/,
    ],
    'two sources for one URL': [
      { 'a.md': '---\n---\n', 'a.html': '---\n---\n' },
      /(?=.*a\.md)(?=.*a\.html).*both give/,
    ],
  }
  for (const [mistake, [site, expected]] of Object.entries(mistakes)) {
    test(mistake, async () => {
      const { files, warnings, errors } = await build({ ...site, 'fine.html': '---\n---\nfine' })
      assert.match([...warnings, ...errors].join('\n\n'), expected)
      assert.equal(files['fine.html'], 'fine')
    })
  }

  test('broken TOML', () =>
    assert.rejects(build({ '_config.toml': 'a = 1\nb = oops\n' }), { file: '_config.toml', line: 2, message: /TOML/ }))
})

test('what follows the last bracket of a data file is ignored, with one warning', async () => {
  const { files, errors, warnings } = await build({
    '_data/a.json': '[{\n"a": 1,\n}\n]};',
    '_data/b.json': '{"b": 2}\n{"b": 3}\n',
    '_data/c.yml': '[4]\n]\n',
    'out.txt': '---\n---\n{{ site.data | jsonify }}',
  })
  assert.deepEqual([JSON.parse(files['out.txt']), errors], [{ a: [{ a: 1 }], b: { b: 2 }, c: [4] }, []])
  assert.deepEqual(
    warnings.map((warning) => /^(\S+) What follows the last closing bracket/.exec(warning)?.[1]).sort(),
    ['_data/a.json:4:', '_data/b.json:2:', '_data/c.yml:2:'],
  )
})

test('csv_converters and headers: false', async () => {
  const { files } = await build({
    '_config.yml': 'csv_reader:\n  csv_converters: [numeric, date]\ntsv_reader:\n  headers: false\n',
    '_data/a.csv': 'n,f,d,t,n,e\n010,2.0,2024-03-05,1.2.3,9,""\n',
    '_data/b.tsv': 'x\ty\n1\t\n',
    'out.txt': '---\n---\n{{ site.data | jsonify }}',
  })
  assert.equal(
    files['out.txt'],
    '{"a":[{"n":8,"f":2.0,"d":"2024-03-05","t":"1.2.3","e":""}],"b":[["x","y"],["1",null]]}',
  )
})

test('a list of one column keeps its commas and semicolons', async () => {
  const { files } = await build({
    '_data/a.csv': 'note\nplain\n"a, b"\nc; d\n',
    'out.txt': '---\n---\n{{ site.data.a | map: "note" | join: "|" }}',
  })
  assert.equal(files['out.txt'], 'plain|a, b|c; d')
})

test('CRLF in a highlight tag shows as in Jekyll: an empty line after a line comment', async () => {
  const code = '{% highlight js %}\n// a\nb\n{% endhighlight %}\n'
  const source = `---\n---\n${code}{% raw %}${code}{% endraw %}`
  const { files } = await build({ 'lf.html': source, 'crlf.html': source.replaceAll('\n', '\r\n') })
  assert.equal(files['crlf.html'], files['lf.html'].replace('// a</span>', '// a\n</span>'))
})
