import assert from 'node:assert/strict'
import { truncateSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { INPUT_LIMITS } from '../../content-bundler/source/input/limits.ts'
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
  await assertRefused({ ...REST, '_data/a.yml': `a: &a ${text}` }, /^_data\/a\.yml: .*must be simple/)
  const { files } = await build({ '_data/a.yml': `a: ${text}`, 'a.html': page('{{ site.data.a.a.size }}') })
  assert.equal(files['a.html'], String(text.length))
})

test('a table of too many cells', async () => {
  const header = Array.from({ length: 4000 }, (_, at) => `c${at}`).join()
  await assertRefused({ ...REST, '_data/a.csv': `${header}\n${'1,2\n'.repeat(4000)}` }, /^_data\/a\.csv: .*cells/)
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
