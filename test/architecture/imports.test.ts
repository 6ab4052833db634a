import assert from 'node:assert/strict'
import { test } from 'node:test'
import { circlesIn, importsIn, upwardImports } from '../support/imports.ts'
import { CHECKOUT, writeSite } from '../support/site.ts'

/** A line may import from the lines above it, and from itself as long as that makes no circle. */
const LAYERS = [
  'src/builder.ts src/errors.ts src/limits.ts src/log.ts src/suspension.ts',
  'src/values src/bundle src/liquid src/markdown src/highlight',
  'src/hosting',
  'src/api',
  'src/chain',
  'src/site',
  'src/plugin',
  'src/render',
  'src/builtins',
  'src/worker',
  'content-bundler/source',
  'content-bundler/project',
  'content-bundler/site',
  'content-bundler/pack',
  'content-bundler/prerender',
  'content-bundler/bundler.ts',
  'content-bundler/emit',
  'content-bundler/commands',
  'content-bundler/cli.ts content-bundler/testing',
].map((line) => line.split(' '))

const imports = importsIn(CHECKOUT, ['src', 'content-bundler'])

test('each layer imports only from those above it', () => {
  assert.ok(imports.length > 1000)
  assert.deepEqual(upwardImports(imports, LAYERS), [])
})

test('no folder is in a circle of imports, at any depth', () => {
  assert.deepEqual(circlesIn(imports), [])
})

test('the built-in plugins use only the public API', () => {
  const isAllowed = (to) => to.startsWith('src/builtins/') || to === 'src/api/index.ts'
  assert.deepEqual(
    imports.filter(({ from, to }) => from.startsWith('src/builtins/') && !isAllowed(to)),
    [],
  )
})

test('the check finds a circle that closes through a type, and an import that points up', () => {
  const root = writeSite({
    'src/a/one.ts': "import type { Two } from '../b/two.ts'",
    'src/b/two.ts': "export * from '../c/deep/three.ts'",
    'src/c/deep/three.ts': "await import('../../a/other.ts')",
    'src/a/other.ts': '',
  })
  const found = importsIn(root, ['src'])
  assert.deepEqual(circlesIn(found), ['src/a → src/b → src/c → src/a'])
  assert.deepEqual(upwardImports(found, [['src/c'], ['src/b'], ['src/a']]), ['src/c/deep/three.ts → src/a/other.ts'])
})
