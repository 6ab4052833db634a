import assert from 'node:assert/strict'
import { truncateSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { withinLimit } from '../../content-bundler/source/input/data-size.ts'
import { INPUT_LIMITS } from '../../content-bundler/source/input/limits.ts'
import { parseTable } from '../../content-bundler/source/input/table/index.ts'
import { assertTextFits } from '../../content-bundler/source/input/table/size.ts'
import { parseYaml } from '../../content-bundler/source/input/yaml.ts'
import { RENDER_LIMITS } from '../../src/limits.ts'
import { createMarkdown } from '../../src/markdown/index.ts'
import { UTC } from '../../src/values/time.ts'
import { build, page, writeSite } from '../support/site.ts'

const REST = { 'fine.html': page('fine'), 'user.html': page('{{ site.data.a | jsonify | size }}') }

async function assertRefused(site, expected) {
  const { files, errors } = await build(site)
  assert.match(errors[0], expected)
  assert.deepEqual(files, { 'fine.html': 'fine' })
}

const nested = {
  brackets: (depth) => '['.repeat(depth) + ']'.repeat(depth),
  dashes: (depth) => `${'- '.repeat(depth)}x`,
  keys: (depth) => Array.from({ length: Math.min(depth, 2000) }, (_, at) => `${' '.repeat(at)}k:`).join('\n'),
  aliases: (depth) =>
    Array.from({ length: depth - 1 }, (_, at) => `- &a${at} [${at === 0 ? '' : `*a${at - 1}`}]`).join('\n'),
}

for (const [kind, make] of Object.entries(nested)) {
  test(`YAML nested by ${kind}`, async () => {
    assert.deepEqual((await build({ '_data/a.yml': make(INPUT_LIMITS.nesting) })).errors, [])
    for (const depth of [INPUT_LIMITS.nesting + 1, 20_000]) {
      await assertRefused({ ...REST, '_data/a.yml': make(depth) }, /^_data\/a\.yml:\d+: .*more than 100 levels/)
    }
  })
}

test('aliases that multiply', async () => {
  const lines = Array.from({ length: 12 }, (_, at) => `l${at}: &l${at} [${Array(9).fill(at ? `*l${at - 1}` : 'x')}]`)
  await assertRefused({ ...REST, '_data/a.yml': lines.join('\n') }, /^_data\/a\.yml:7: .*aliases stand for more than/)
})

test('aliases of one long text', async () => {
  const text = `a: &a ${'x'.repeat(100_000)}\nb: [${Array(200).fill('*a')}]`
  await assertRefused({ ...REST, '_data/a.yml': text }, /^_data\/a\.yml:2: .*aliases stand for more than/)
})

test('YAML that is too long for the full parser, though not for the quick one', async () => {
  const text = 'x'.repeat(INPUT_LIMITS.complexYamlSize)
  await assertRefused({ ...REST, '_data/a.yml': `a: !!str ${text}` }, /^_data\/a\.yml: .*must be simple/)
  const { files } = await build({ '_data/a.yml': `a: ${text}`, 'a.html': page('{{ site.data.a.a.size }}') })
  assert.equal(files['a.html'], String(text.length))
})

test('a table of too many cells', async () => {
  const header = Array.from({ length: 4000 }, (_, at) => `c${at}`).join()
  await assertRefused({ ...REST, '_data/a.csv': `${header}\n${'1,2\n'.repeat(4000)}` }, /^_data\/a\.csv: .*cells/)
})

test('a table is refused before it is parsed, with or without a header', () => {
  const read = (text, headers) => () =>
    parseTable(text, { file: 'a.csv', delimiter: ',', settings: { headers }, warn() {} })
  assert.throws(read(`a${','.repeat(INPUT_LIMITS.tableCells)}b\n`, false), { file: 'a.csv', message: /cells/ })
  assert.throws(read('\n'.repeat(INPUT_LIMITS.tableRows + 1), true), { file: 'a.csv', message: /rows/ })
  assert.doesNotThrow(() => assertTextFits(`"""${'\n'.repeat(INPUT_LIMITS.tableRows + 1)}"`, ',', 'a.csv'))
})

test('YAML with an anchor is not held to the limits of the full parser', () => {
  const text = 'x'.repeat(INPUT_LIMITS.complexYamlSize)
  assert.deepEqual(parseYaml(`a: &a 1\nb: ${text}\nc: *a\n`, UTC, {}), { a: 1, b: text, c: 1 })
})

test('too many values', (t) => {
  assert.doesNotThrow(() => withinLimit({ a: [1, 'b', null] }, 11, 'a.yml'))
  assert.throws(() => withinLimit({ a: [1, 'b', null, 2] }, 11, 'a.yml'), { file: 'a.yml', message: /11 values/ })
  t.mock.property(INPUT_LIMITS, 'dataValues', 500)
  assert.throws(() => parseYaml(`[${'[],'.repeat(125)}`, UTC, { file: 'a.yml' }), {
    file: 'a.yml',
    message: /500 values/,
  })
})

test('too many values for the full YAML parser', (t) => {
  t.mock.property(INPUT_LIMITS, 'complexYamlNodes', 500)
  assert.equal(parseYaml(`- !!str ${'x'.repeat(1000)}`, UTC, {}).length, 1)
  assert.throws(() => parseYaml('- !!str x\n'.repeat(251), UTC, {}), /500 keys and values/)
})

test('Markdown of too many elements, and a template of too many tags', async (t) => {
  t.mock.property(RENDER_LIMITS, 'markdownElements', 500)
  t.mock.property(RENDER_LIMITS, 'templateTags', 500)
  for (const markdown of ['kramdown', 'CommonMark']) {
    const { convert } = createMarkdown({ markdown })
    assert.match(convert('*a* '.repeat(50)), /<em>/)
    for (const unit of ['*a* ', '- a\n', 'a\n\n']) assert.throws(() => convert(unit.repeat(500)), /500 elements/)
  }
  await assertRefused({ 'fine.html': page('fine'), 'a.html': page('{{ a }}'.repeat(501)) }, /^a\.html.*500 tags/)
})

test('a source that is too large', async () => {
  const root = writeSite({ 'fine.html': page('fine'), 'large.md': page('x') })
  truncateSync(join(root, 'large.md'), INPUT_LIMITS.fileSize + 1)
  await assertRefused(root, /^large\.md: This file is larger than 64 MiB/)
})

test('a source that takes more than one read is whole', async () => {
  const body = 'é'.repeat(100_001)
  assert.equal((await build({ 'a.html': page(body) })).files['a.html'], body)
})
