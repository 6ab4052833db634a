import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { unusedKeys } from '../../content-bundler/commands/deploy/kv/prune.ts'
import { buildWorkerScript, mainModule } from '../../content-bundler/emit/worker/script/worker-script.ts'
import { FORMAT_VERSION } from '../../src/bundle/format.ts'
import { startColdWorker, WITH_CLOCK } from '../support/deployable.ts'
import { CHECKOUT, writeSite } from '../support/site.ts'
import { eventually, startWorker } from '../support/worker.ts'

const storedIn = (format) =>
  JSON.parse(readFileSync(join(CHECKOUT, `test/fixtures/stored/format-${format}.json`), 'utf8'))

/** Today's engine, on a bundle that an earlier one stored. */
async function withTodaysEngine(entry, { settings, assets }) {
  const { code, engine } = await buildWorkerScript(entry, [])
  const folder = writeSite({
    [`engine-${engine}.js`]: code,
    'worker.js': mainModule(`engine-${engine}.js`, { engine, ...settings }),
  })
  writeSite(assets, join(folder, 'assets'))
  return folder
}

for (let format = 1; format <= FORMAT_VERSION; format++) {
  for (const store of ['assets', 'kv']) {
    test(`a bundle of format ${format} opens from ${store}`, async (t) => {
      const stored = storedIn(format)
      const folder = await withTodaysEngine(
        store,
        store === 'kv' ? { ...stored, assets: { '_edgewick/none': '' } } : stored,
      )
      const { miniflare, get, text } = await startWorker(t, folder, { main: WITH_CLOCK, kvNamespaces: ['EDGEWICK'] })
      const namespace = await miniflare.getKVNamespace('EDGEWICK')
      for (const [key, value] of Object.entries(stored.kv)) await namespace.put(key, value)

      const expected = {
        '/site/': `"${store}" 1.0 "2020-02-29" [1,null,true] {"2":"b","1":"a"} second first /site/first/ /site/file.txt`,
        '/site/second/': 'post 2020-06-01 00:00:00 +0200 /first/ by Stored <p><em>Second</em></p>\n',
        '/site/ahead/': '2 posts',
        '/site/file.txt': store,
        '/site/file@2x.txt': 'a blob',
        '/site/later/': 'Not found\n',
      }
      for (const [path, body] of Object.entries(expected)) assert.equal(await text(path), body, path)
      assert.equal(await (await get('/site/later/', { headers: { 'X-Now': '2999-01-01' } })).text(), 'Later')
    })
  }

  test(`a clean-up keeps a bundle of format ${format}`, async () => {
    const { kv } = storedIn(format)
    const namespace = { keys: async () => Object.keys(kv), get: async (keys) => keys.map((key) => kv[key]) }
    assert.deepEqual(await unusedKeys(namespace, Infinity), [])
  })
}

test('the optional parts of format 1 open: the builder, copies, content types, headers and redirects', async (t) => {
  const { get } = await startWorker(t, await withTodaysEngine('assets', storedIn('1-optional')))
  const expected = {
    '/': 'hello 3.10.0',
    '/fr/': 'bonjour 3.10.0',
    '/old': '/',
    '/blog/a': '/a',
    'https://www.example.com/fr/': 'https://example.com/fr/',
  }
  for (const [path, wanted] of Object.entries(expected)) {
    const response = await get(path)
    assert.equal(response.headers.get('Location') ?? (await response.text()), wanted, path)
  }
  const { headers } = await get('/tool-1.2')
  assert.deepEqual([headers.get('Content-Type'), headers.get('X-Site')], ['text/html; charset=utf-8', 'stored'])
})

test('a release or a manifest of an unknown format is refused, with what to do', async (t) => {
  const { settings, assets } = storedIn(1)
  const [format, manifest] = [FORMAT_VERSION + 1, 'f'.repeat(24)]
  const folder = await withTodaysEngine('assets', {
    settings,
    assets: { ...assets, [`_edgewick/${manifest}`]: JSON.stringify({ format }) },
  })
  const { probe, logs } = await startColdWorker(t, folder)
  for (const release of [
    { ...settings.release, format },
    { format: 1, editions: [{ from: 0, manifest }] },
  ]) {
    logs.length = 0
    assert.match(await probe('/site/', { settings: { engine: 'any', release } }), /^500/)
    await eventually(() => new RegExp(`has format ${format}.*Upgrade Edgewick`, 's').test(logs.join()))
  }
})
