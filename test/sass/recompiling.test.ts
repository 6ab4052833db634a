import assert from 'node:assert/strict'
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { makeBundle } from '../../content-bundler/bundler.ts'
import { buildSite } from '../../content-bundler/emit/static/build.ts'
import { open, page, readFolder, recordingLog, writeSite } from '../support/site.ts'

test('a stylesheet is compiled again only when what it loads, or would load, changes', async () => {
  const root = writeSite({
    '_config.yml': 'sass: { style: compressed, load_paths: ["_kits/*"] }',
    '_sass/_ink.scss': 'a { b: first }',
    'main.scss': page('@import "ink";'),
  })
  let compiles = 0
  const log = { ...recordingLog(), debug: (message) => (compiles += Number(message.includes('Compiling'))) }
  const project = await open(root, { log })
  const afterSaving = async (files) => {
    for (const [path, content] of Object.entries(files)) {
      if (content === null) rmSync(join(root, path))
      else writeSite({ [path]: content }, root)
      project.files.forget(join(root, path))
    }
    compiles = 0
    await buildSite(await makeBundle(project, 'local'), () => {})
    const { 'main.css': css, 'main.css.map': map } = readFolder(project.destination)
    return [compiles, /b:(\w+)/.exec(css)[1], /b: (\w+)/.exec(map)[1]]
  }

  assert.deepEqual(await afterSaving({}), [1, 'first', 'first'])
  assert.deepEqual(await afterSaving({ '_posts/2020-01-01-a.md': page('A') }), [0, 'first', 'first'])
  assert.deepEqual(await afterSaving({ '_sass/_unused.scss': '' }), [0, 'first', 'first'])
  assert.deepEqual(await afterSaving({ '_sass/_ink.scss': 'a { b: other }' }), [1, 'other', 'other'])
  assert.deepEqual(await afterSaving({ '_kits/new/_ink.scss': 'a { b: kit }' }), [1, 'kit', 'kit'])
  assert.deepEqual(await afterSaving({ '_ink.scss': 'a { b: near }' }), [1, 'near', 'near'])
  assert.deepEqual(await afterSaving({ '_ink.scss': null }), [1, 'kit', 'kit'])
  assert.deepEqual(await afterSaving({ 'main.scss': page('a { b: own }') }), [1, 'own', 'own'])
})
