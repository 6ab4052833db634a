import assert from 'node:assert/strict'
import fs from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import { join } from 'node:path'
import { test } from 'node:test'
import { makeBundle } from '../../content-bundler/bundler.ts'
import { layOutAssets } from '../../content-bundler/emit/worker/asset-layout.ts'
import { writeBundle } from '../../content-bundler/emit/worker/write-bundle.ts'
import { settingsOf, startColdWorker, WITH_CLOCK } from '../support/deployable.ts'
import { open, page, readFolder, temporaryFolder, writeSite } from '../support/site.ts'
import { addressOf, bundle, serve } from '../support/worker.ts'

const FROZEN = { '_config.yml': 'time: 2024-01-01' }
const OLD = {
  'index.html': page('old'),
  'edited.txt': 'old',
  'same.txt': 'same',
  'gone.txt': 'gone',
  turns: 'file',
  'flat/a.txt': 'deep',
}
const NEW = {
  'index.html': page('new'),
  'edited.txt': 'new',
  'same.txt': 'same',
  'added.txt': 'added',
  'turns/a.txt': 'folder',
  flat: 'flat',
}
const PATHS = [...new Set([...Object.keys(OLD), ...Object.keys(NEW)])]

/** What the folder holds before each change to it, and at the end: all that a kill could leave. */
async function statesDuring(t, folder, work) {
  const states = []
  for (const name of ['writeFileSync', 'copyFileSync', 'renameSync', 'linkSync', 'rmSync', 'rmdirSync']) {
    const original = fs[name]
    t.mock.method(fs, name, (...args) => {
      if (/^(?:write|copy)/.test(name))
        assert.match(args[name === 'copyFileSync' ? 1 : 0], /\.writing-\d+$/, 'may be cut short')
      else states.push(readFolder(folder))
      return original(...args)
    })
  }
  syncBuiltinESMExports()
  await work().finally(() => {
    t.mock.restoreAll()
    syncBuiltinESMExports()
  })
  return [...states, readFolder(folder)]
}

test('a bundler killed at any point leaves one whole bundle, and the next run mends all', async (t) => {
  const { folder } = await bundle({ ...FROZEN, ...OLD })
  const next = await makeBundle(await open({ ...FROZEN, ...NEW }), 'store')
  const states = await statesDuring(t, folder, () => writeBundle(next, folder))
  const clean = temporaryFolder()
  await writeBundle(next, clean)
  const finished = readFolder(clean)
  assert.deepEqual(states.at(-1), finished)

  // One Worker tries them all, each as a folder among its assets.
  const left = states.map((state, step) => writeSite(state, join(clean, `assets/states/${step}`)))
  const { probe } = await startColdWorker(t, clean, {
    assets: {
      directory: join(clean, 'assets/states'),
      binding: 'ASSETS',
      run_worker_first: true,
      routerConfig: { has_user_worker: true },
      assetConfig: { html_handling: 'none' },
    },
  })
  const seen = []
  for (const [step, state] of states.entries()) {
    const settings = settingsOf(left[step])
    assert.ok(state[`engine-${settings.engine}.js`])
    const site = state['worker.js'] === finished['worker.js'] ? NEW : OLD
    for (const path of PATHS) {
      const answer = await probe(`/${path}`, { settings, within: `/${step}/assets` })
      if (site[path]) assert.equal(answer, `200 ${site[path].split('\n').at(-1)}`, `${path} at step ${step}`)
      else assert.match(answer, /^404/, `${path} at step ${step}`)
      assert.ok([undefined, site[path]].includes(state[`assets/${path}`]), `Assets serves ${path} at step ${step}`)
    }
    seen.push(site)
  }
  assert.ok(seen.filter((site) => site === OLD).length > 5 && seen.filter((site) => site === NEW).length > 5)

  for (const state of states.filter((_, step) => step % 5 === 0)) {
    const again = writeSite(state)
    await writeBundle(next, again, { script: { engine: settingsOf(clean).engine, code: '' } })
    assert.deepEqual(readFolder(again), finished)
  }
})

test('files with names that Assets treats specially are served as they are', async (t) => {
  const special = [
    'docs/_headers',
    '.assetsignore',
    '_worker.js',
    '_edgewick/a.txt',
    'logo@2x.png',
    '100%.txt',
    'a+b#c?.txt',
    'Case.txt',
    'case.txt',
  ]
  const plain = ['a b (1).txt', 'cafe\u0301.txt', '.well-known/security.txt']
  const files = Object.fromEntries([...special, ...plain].map((name) => [name, `/* /${name} 301`]))
  const site = await serve(t, {
    ...files,
    '_config.yml': `include: ${JSON.stringify([...special, '_headers', '_edgewick', '.well-known'])}`,
  })
  for (const [name, text] of Object.entries(files)) {
    const response = await site.get(addressOf(name))
    assert.deepEqual([response.status, await response.text()], [200, text], name)
  }
  assert.equal((await site.get('/logo@2x.png')).status, 200)
  assert.deepEqual(
    [...layOutAssets(site.bundle).direct.keys()].sort(),
    ['Case.txt', ...plain].map((name) => `/${name.normalize()}`).sort(),
  )
})

test('a static file that a later edition replaces, or that is also a folder, goes through the Worker', async (t) => {
  const files = {
    '_config.yml': 'collections: {notes: {output: true, permalink: "/taken/:path"}}',
    'soon.html': 'coming soon',
    '_posts/2999-01-01-soon.html': page('here', { permalink: '/soon.html' }),
    taken: 'file',
    '_notes/a.txt': 'in a folder',
  }
  const site = await serve(t, files, { worker: { main: WITH_CLOCK } })
  assert.equal(await site.text('/soon.html'), 'coming soon')
  assert.equal(await (await site.get('/soon.html', { headers: { 'X-Now': '2999-01-01' } })).text(), 'here')
  assert.deepEqual([await site.text('/taken'), await site.text('/taken/a.txt')], ['file', 'in a folder'])
})

test('a static file that only a later edition has is not public before it', async () => {
  const made = await makeBundle(await open({ 'card.png': 'x', '_posts/2999-01-01-a.md': page('') }), 'store')
  made.editions[0].outputs.delete('/card.png')
  const { direct, blobs } = layOutAssets(made)
  assert.deepEqual([direct.size, [...blobs.values()].filter(({ file }) => file === 'card.png').length], [0, 1])
})
