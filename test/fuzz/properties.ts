import assert from 'node:assert/strict'
import * as fc from 'fast-check'
import { differenceOf } from '../../content-bundler/commands/check/compare/difference.ts'
import { fillTemplate } from '../../content-bundler/site/model/urls.ts'
import { decodeText } from '../../content-bundler/source/input/decode.ts'
import { parseFrontMatter } from '../../content-bundler/source/input/front-matter.ts'
import { parseTable } from '../../content-bundler/source/input/table/index.ts'
import { parseToml } from '../../content-bundler/source/input/toml.ts'
import { readAnyYaml } from '../../content-bundler/source/input/yaml/full.ts'
import { repairYaml } from '../../content-bundler/source/input/yaml/repair.ts'
import { readSimpleYaml } from '../../content-bundler/source/input/yaml/simple.ts'
import { SiteError } from '../../src/errors.ts'
import { findLanguage, tokenize } from '../../src/highlight/index.ts'
import { settle } from '../../src/suspension.ts'
import { parseTime } from '../../src/values/parse-time.ts'
import { timeText } from '../../src/values/strftime.ts'
import { Time, UTC } from '../../src/values/time.ts'
import { escapePath, normalizeUrl, percentDecode } from '../../src/values/uri.ts'
import { findRoute, requestPath } from '../../src/worker/routing.ts'
import { markdown, reader, renderLiquid, resultOrRefusal } from './engine.ts'
import * as texts from './texts.ts'

const fullYaml = (text) => resultOrRefusal(() => readAnyYaml(text, UTC, { file: 'a.yml' }))
const table = (text, settings) => parseTable(text, { file: 'a.csv', delimiter: ',', settings, warn() {} })
const unicode = fc.string({ unit: 'grapheme' })

export const LANGUAGES =
  `c cpp csharp css console diff docker go html ini java javascript json jsx kotlin liquid make markdown
  perl php powershell python ruby rust scss shell sql swift toml typescript xml yaml erb guess`.split(/\s+/)

/** `{ what always holds: [inputs, check] }`. The tests try a few hundred of each, and `npm run fuzz` many more. */
export const PROPERTIES = {
  'the quick YAML reader agrees with the full one': [
    texts.yamlText,
    async (text) => {
      const [quick, full] = [readSimpleYaml(text, UTC), await fullYaml(text)]
      if (quick !== undefined) assert.deepEqual(quick, full)
    },
  ],
  'JSON takes the quick path, and reads as it does through the full one': [
    fc.tuple(fc.array(fc.jsonValue({ maxDepth: 3 })), fc.constantFrom(0, 2, '\t')),
    async ([value, indent]) => {
      const text = JSON.stringify(value, null, indent)
      if (!text.includes('"<<"')) assert.deepEqual(readSimpleYaml(text, UTC), await fullYaml(text))
    },
  ],
  'repairing YAML keeps its lines, and the value of YAML that is valid': [
    texts.yamlText,
    async (text) => {
      const [repaired, value] = [repairYaml(text), await fullYaml(text)]
      const bare = (yaml) => yaml.replaceAll(' ', '').replace(/"*-"*/g, '-')
      assert.equal(bare(repaired), bare(text))
      if (!(value instanceof SiteError) && !/[\r\x85]/.test(text)) assert.deepEqual(await fullYaml(repaired), value)
    },
  ],
  'front matter never takes from the body': [
    texts.yamlText.filter((text) => !/^(?:---|\.\.\.)/m.test(text)),
    (text) => assert.equal(parseFrontMatter(`---\n${text}\n---\nbody\n---\n`, UTC, 'a.md').body, 'body\n---\n'),
  ],
  'text comes back from UTF-8 and UTF-16': [
    fc.tuple(unicode, fc.constantFrom('utf8', 'utf16le')),
    ([text, encoding]) => assert.equal(decodeText(Buffer.from(`\ufeff${text}`, encoding)), text),
  ],
  'any bytes give well-formed text': [
    fc.uint8Array(),
    (bytes) => assert.ok(decodeText(Buffer.from(bytes)).isWellFormed()),
  ],
  'a table is read or refused': [
    texts.tableText,
    (text) => resultOrRefusal(() => table(text, { csv_converters: ['all'] })),
  ],
  'cells come back from a table': [
    fc.array(
      fc.tuple(
        texts.tableText.map((text) => `x${text}`),
        texts.tableText,
      ),
    ),
    (rows) => {
      const lines = rows.map((row) => row.map((cell) => `"${cell.replaceAll('"', '""')}"`).join())
      assert.deepEqual(table(['a,b', ...lines].join('\n'), {}).map(Object.values), rows)
    },
  ],
  'TOML is read or refused': [texts.tomlText, (text) => resultOrRefusal(() => parseToml(text, '_config.toml'))],
  'a date is valid or none': [
    texts.dateText,
    (text) => assert.ok(!Number.isNaN(+(parseTime(text, UTC, UTC.at(0)) ?? 0))),
  ],
  'a printed time reads back': [
    fc.tuple(fc.integer({ min: 0, max: 2 ** 31 }), fc.integer({ min: -720, max: 840 })),
    ([seconds, offset]) => {
      const time = parseTime(timeText(new Time(seconds * 1000, offset, 'fixed')), UTC, UTC.at(0))
      assert.deepEqual([+time, time.offset], [seconds * 1000, offset])
    },
  ],
  'an escaped path decodes to itself': [texts.urlText, (text) => assert.equal(percentDecode(escapePath(text)), text)],
  'a normalized URL has no raw space or quote in its path': [
    texts.urlText,
    (text) => assert.match(normalizeUrl(`/a/${text}`.replace(/\/\.\./g, '')), /^[!#-;=?-~]*$/),
  ],
  'a permalink stays in the site': [
    fc.tuple(texts.urlText, texts.urlText),
    ([template, title]) => assert.doesNotMatch(fillTemplate(template, { title }), /^[^/]|^\/\/|\.\./),
  ],
  'a request is redirected only within its host': [
    texts.urlText,
    async (text) => {
      const path = requestPath(new URL(`https://example.com/${text}/2020/01/01`))
      const found = await settle(() => findRoute(reader, 'example.com', path))
      const target = escapePath(found?.redirectTo ?? path)
      assert.equal(new URL(target, 'https://example.com/').host, 'example.com')
    },
  ],
  'Liquid is rendered or refused': [texts.liquidText, (text) => resultOrRefusal(() => renderLiquid(text))],
  'Markdown is converted or refused': [texts.markdownText, (text) => resultOrRefusal(() => markdown.convert(text))],
  'highlighting keeps every character': [
    fc.tuple(fc.constantFrom(...LANGUAGES), texts.codeText),
    ([name, code]) =>
      assert.equal(
        tokenize(code, findLanguage(name, code))
          .map(({ text }) => text)
          .join(''),
        code,
      ),
  ],
  'check sees a changed word in any page, and no change in a comment': [
    fc.tuple(texts.markdownText, fc.constantFrom('/a.html', '/a.xml')),
    ([text, path]) => {
      assert.ok(differenceOf(path, `<p>one</p>${text}`, `<p>two</p>${text}`))
      assert.equal(differenceOf(path, `<p>one</p>${text}`, `<p>one</p><!-- two -->${text}`), undefined)
    },
  ],
}

/** `told` hears of each input before it is tried. */
export function propertyOf(name, told = () => {}) {
  const [inputs, check] = PROPERTIES[name]
  return fc.property(inputs, async (input) => {
    told(input)
    await check(input)
  })
}
