import assert from 'node:assert/strict'
import { utimesSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { makeBundle } from '../../content-bundler/bundler.ts'
import { BlobWriter } from '../../content-bundler/pack/blob-writer.ts'
import { blog, postFile } from '../support/blog.ts'
import { open, writeSite } from '../support/site.ts'

const overrides = { time: '2024-01-01' }
const names = ({ blobs }) => [...blobs.keys()].sort()
const fresh = async (site) => makeBundle(await open(site, { overrides }), 'store')

test('the same input and time give the same bundle, wherever the site lies', async () => {
  const files = { ...blog(70), 'logo.svg': '<svg/>' }
  delete files['_config.yml']
  const [first, second] = [writeSite(files), writeSite(files)]
  for (const root of [first, second]) utimesSync(join(root, 'logo.svg'), 1e9, 1e9)
  assert.deepEqual((await fresh(first)).release, (await fresh(second)).release)
})

test('a repeated pass gives what a fresh one gives, and an edit changes few blobs', async () => {
  const root = writeSite(blog(300))
  const project = await open(root, { overrides })
  let before = names(await makeBundle(project, 'store'))
  const [file, text] = postFile(100)
  const edits = [
    [file, `${text}\nMore.\n`],
    [file, text.replace(/^title: .*/m, 'title: Renamed\nslug: moved')],
    [file, text.replace(/^tags: .*/m, 'tags: [other]\ncategories: [news]')],
    postFile(300),
  ]
  for (const [path, content] of edits) {
    writeSite({ [path]: content }, root)
    project.files.forget(join(root, path))
    const after = names(await makeBundle(project, 'store'))
    assert.deepEqual(after, names(await fresh(root)))
    const added = after.filter((name) => !before.includes(name))
    assert.ok(added.length > 0 && added.length <= 10, `${added.length} new blobs`)
    before = after
  }
})

test('in dev, texts that only join to the same are different blobs', () => {
  const writer = new BlobWriter(new Map(), undefined, { isForDev: true })
  const groups = [['ab', 'c'], ['a', 'bc'], ['abc'], ['abc', '']]
  const stored = groups.map((texts) => writer.store(texts, Infinity)[0].blob)
  assert.deepEqual(
    stored.map((name) => JSON.parse(writer.blobs.get(name))),
    groups,
  )
})
