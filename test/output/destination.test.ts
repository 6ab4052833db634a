import assert from 'node:assert/strict'
import { existsSync, lstatSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { makeBundle } from '../../content-bundler/bundler.ts'
import { clean } from '../../content-bundler/commands/clean/clean.ts'
import { buildSite } from '../../content-bundler/emit/static/build.ts'
import { launch } from '../support/dev.ts'
import { open, page, readFolder, writeSite } from '../support/site.ts'

const SITE = { 'index.html': page('home'), 'blog/a.html': page('a') }
const build = async (root, overrides = {}) =>
  buildSite(await makeBundle(await open(root, { overrides }), 'local'), () => {})
const built = (root) => Object.keys(readFolder(join(root, '_site')))

test('build removes obsolete files and the folders that this empties, but not keep_files', async () => {
  const root = writeSite({
    ...SITE,
    '_config.yml': 'keep_files: [.git, downloads/big]',
    '_site/old/deep/page.html': '',
    '_site/blog/old.html': '',
    '_site/.git/HEAD': '',
    '_site/.gitignore': '',
    '_site/downloads/big.zip': '',
    '_site/downloads/small.zip': '',
  })
  await build(root)
  assert.deepEqual(built(root), ['.git/HEAD', '.gitignore', 'blog/a.html', 'downloads/big.zip', 'index.html'])
  assert.equal(existsSync(join(root, '_site/old')), false)
})

test('a file gives way to a folder of its name, and a folder to a file', async () => {
  const root = writeSite({ ...SITE, '_site/blog': 'a file', '_site/index.html/inside': '' })
  await build(root)
  assert.deepEqual(readFolder(join(root, '_site')), { 'blog/a.html': 'a', 'index.html': 'home' })
})

test('a link in the destination is removed, and nothing is removed or written through it', async () => {
  const [root, outside] = [writeSite({ ...SITE, '_site/old': '' }), writeSite({ 'a.html': 'mine', other: 'mine' })]
  symlinkSync(outside, join(root, '_site/blog'))
  symlinkSync(outside, join(root, '_site/elsewhere'))
  symlinkSync(join(outside, 'other'), join(root, '_site/index.html'))
  await build(root)
  assert.deepEqual(readFolder(outside), { 'a.html': 'mine', other: 'mine' })
  assert.deepEqual(readFolder(join(root, '_site')), { 'blog/a.html': 'a', 'index.html': 'home' })
})

test('a kept link stays, and stops a build that would write through it', async () => {
  const [root, outside] = [writeSite({ ...SITE, '_site/old': '' }), writeSite({ 'a.html': 'mine' })]
  symlinkSync(outside, join(root, '_site/media'))
  await build(root, { keep_files: ['media'] })
  assert.ok(lstatSync(join(root, '_site/media')).isSymbolicLink())

  writeSite({ 'media/a.html': 'theirs' }, root)
  await assert.rejects(build(root, { keep_files: ['media'] }), /media is a link that is to be kept/)
  assert.deepEqual(readFolder(outside), { 'a.html': 'mine' })
})

test('a destination that shares anything with the source is refused, and nothing is touched', async () => {
  const files = {
    ...SITE,
    '_config.yml': 'collections: [notes]\nlayouts_dir: design/layouts',
    'design/layouts/default.html': '',
    '_posts/2020-01-01-a.md': page(''),
    'news/_posts/2020-01-01-b.md': page(''),
    'plain.txt': '',
  }
  const parent = writeSite(Object.fromEntries(Object.entries(files).map(([path, text]) => [`site/${path}`, text])))
  const root = join(parent, 'site')
  symlinkSync(root, join(parent, 'alias'))
  const before = readFolder(root)
  for (const [destination, message] of [
    ['.', /holds the source/],
    ['..', /holds the source/],
    ['../alias', /holds the source/],
    ['_posts', /lies in _posts/],
    ['../alias/_posts/not/yet', /lies in _posts/],
    ['_notes/out', /lies in _notes/],
    ['_data', /lies in _data/],
    ['.git', /lies in \.git/],
    ['news/_posts/out', /lies in a folder of posts/],
    ['design', /holds design\/layouts/],
    ['blog', /seems to hold source/],
    ['news', /seems to hold source/],
    ['plain.txt', /is a file/],
  ]) {
    await assert.rejects(build(root, { destination }), message, destination)
    await assert.rejects(
      clean(await open(root, { overrides: { destination } }), { dryRun: false }),
      message,
      destination,
    )
  }
  assert.deepEqual(readFolder(root), before)
})

test('a folder of the source that holds only output can be built again and again', async () => {
  const root = writeSite({ ...SITE, '_config.yml': 'destination: docs\nincludes_dir: .', 'docs/old.html': 'old' })
  await build(root)
  await build(root)
  assert.deepEqual(Object.keys(readFolder(join(root, 'docs'))), ['blog/a.html', 'index.html'])
})

test('an on_obsolete hook can spare a file or a folder, but not add one', async () => {
  const root = writeSite({ ...SITE, '_site/a/spared': '', '_site/a/old': '', '_site/b/inside': '' })
  const project = await open(root)
  const run = (paths) => {
    for (const name of ['a/spared', 'b']) paths.splice(paths.indexOf(join(root, '_site', name)), 1)
    paths.push(join(root, 'index.html'))
  }
  project.registry.hooks.add({ owners: ['clean'], event: 'on_obsolete', rank: 0, run })
  await buildSite(await makeBundle(project, 'local'), () => {})
  assert.deepEqual(built(root), ['a/spared', 'b/inside', 'blog/a.html', 'index.html'])
  assert.ok(existsSync(join(root, 'index.html')))
})

test('clean removes the destination and the bundle; --dry-run only lists them', async () => {
  const root = writeSite({ ...SITE, '_site/blog/a.html': '', '.edgewick/worker.js': '' })
  const dry = await launch(['clean', root, '--dry-run']).ended
  const listed = ['_site/blog/a.html', '_site/blog', '_site', '.edgewick']
  assert.equal(dry.stdout, listed.map((path) => `Would remove ${join(root, path)}\n`).join(''))
  assert.equal(Object.keys(readFolder(root)).length, 4)

  assert.deepEqual(await launch(['clean', root]).ended, {
    status: 0,
    stdout: 'Removed 4 files and folders.\n',
    stderr: '',
  })
  assert.deepEqual(readFolder(root), SITE)
  assert.equal(existsSync(join(root, '_site')), false)
})

test('clean honours keep_files', async () => {
  const root = writeSite({ ...SITE, '_site/index.html': '', '_site/.git/HEAD': '' })
  await clean(await open(root), { dryRun: false })
  assert.deepEqual(built(root), ['.git/HEAD'])
})
