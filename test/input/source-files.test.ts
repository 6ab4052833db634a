import assert from 'node:assert/strict'
import { opendirSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { SourceFiles } from '../../content-bundler/source/input/source-files.ts'
import { page, recordingLog, writeSite } from '../support/site.ts'

test("gives subfolders in the file system's order, and sees a new one after forget", async () => {
  const root = writeSite({ 'm/x': '', 'z/x': '', 'a/x': '', file: '' })
  const files = new SourceFiles(root, recordingLog())
  const stored = async () =>
    (await Array.fromAsync(opendirSync(root), ({ name }) => name)).filter((name) => name !== 'file')
  assert.deepEqual(files.foldersAsStored(''), await stored())
  writeSite({ 'b/x': '' }, root)
  files.forget(join(root, 'b/x'))
  assert.deepEqual(files.foldersAsStored(''), await stored())
})

test('the bytes kept from the look at a page do not outlive an edit', () => {
  const root = writeSite({ 'a.md': page('old') })
  const files = new SourceFiles(root, recordingLog())
  assert.ok(files.startsWithFrontMatter('a.md'))
  writeSite({ 'a.md': page('new') }, root)
  files.forget(join(root, 'a.md'))
  assert.equal(files.text('a.md'), page('new'))
})

test('forgetting a folder forgets all below it, even after a file in it was forgotten', () => {
  const root = writeSite({ 'a/b/p.md': '' })
  const files = new SourceFiles(root, recordingLog())
  files.walk('')
  assert.deepEqual(files.list('a/_posts'), [])
  writeSite({ 'a/_posts/x.md': '' }, root)
  files.forget(join(root, 'a/b/p.md'))
  files.forget(join(root, 'a'))
  assert.deepEqual(files.walk('a/_posts'), ['x.md'])
})
