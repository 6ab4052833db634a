import assert from 'node:assert/strict'
import { test } from 'node:test'
import { makeBundle } from '../../content-bundler/bundler.ts'
import { carriedBlobs } from '../../content-bundler/emit/worker/carried.ts'
import { BlobWriter } from '../../content-bundler/pack/blob-writer.ts'
import { blog } from '../support/blog.ts'
import { open, writeSite } from '../support/site.ts'

test('a script that has no room for the routes carries only the manifest and what the rehearsal reads', async () => {
  const bundle = await makeBundle(await open(writeSite(blog(20))), 'store')
  const [{ manifest }] = bundle.editions
  const records = manifest.tables[0].shards
  assert.equal(Object.keys(carriedBlobs(bundle, [])).length, bundle.blobs.size)

  const routes = Array.from({ length: 30_000 }, (_, id) => [`/${'long-'.repeat(20)}${id}`, id])
  manifest.routes = new BlobWriter(new Map(), bundle.blobs).dictionary(routes, 16_000)
  assert.deepEqual(Object.keys(carriedBlobs(bundle, [records])), [bundle.release.editions[0].manifest, records])
})
