import assert from 'node:assert/strict'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { build, CHECKOUT, readFolder } from '../support/site.ts'
import { addressOf, serve } from '../support/worker.ts'

const FIXTURES = join(CHECKOUT, 'test/fixtures/jekyll')

/** Room for a few small things, so that entries come and go in the middle of a render. */
const TINY = { structures: 2000, bodies: 300, texts: 300, queries: 60, templates: 600 }
const CACHES = { 'the usual': {}, tiny: { settings: { cacheSizes: TINY } } }

for (const name of readdirSync(FIXTURES)) {
  const [source, expected] = [join(FIXTURES, name, 'source'), readFolder(join(FIXTURES, name, 'expected'))]

  test(`${name}: build writes the bytes that Jekyll writes`, async () => {
    const { files, errors } = await build(source)
    assert.deepEqual(errors, [])
    assert.deepEqual(Object.keys(files), Object.keys(expected))
    for (const path in expected) assert.equal(files[path], expected[path], `${path}:\n${files[path]}`)
  })

  for (const [caches, options] of Object.entries(CACHES)) {
    test(`${name}: the Worker serves them in reverse order, with ${caches} caches`, async (t) => {
      const site = await serve(t, source, options)
      const { baseurl } = site.bundle.editions[0].manifest
      for (const path of Object.keys(expected).reverse()) {
        assert.equal(await site.text(baseurl + addressOf(path)), expected[path], path)
      }
    })
  }
}
