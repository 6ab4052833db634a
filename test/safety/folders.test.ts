import assert from 'node:assert/strict'
import { existsSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { makeBundle } from '../../content-bundler/bundler.ts'
import { buildSite } from '../../content-bundler/emit/static/build.ts'
import { SourceFiles } from '../../content-bundler/source/input/source-files.ts'
import { open, page, readFolder, recordingLog, writeSite } from '../support/site.ts'

const OUTSIDE = {
  'outside/secret.html': 'SECRET',
  'outside/page.md': page('SECRET'),
  'outside/data.yml': 'key: SECRET',
  'outside/_secret.scss': 'a { b: SECRET }',
  'outside/_posts/2020-01-01-a.md': page('SECRET'),
}

/** Builds a site that has a folder of secrets beside it, and asserts that none came in and nothing went out. */
async function buildBesideSecrets(makeFiles, links = {}) {
  const parent = writeSite(OUTSIDE)
  const root = writeSite({ 'fine.html': page('fine'), ...makeFiles(join(parent, 'outside')) }, join(parent, 'site'))
  for (const [link, target] of Object.entries(links)) symlinkSync(target, join(root, link))
  const log = recordingLog()
  const bundle = await makeBundle(await open(root, { log }), 'local')
  await buildSite(bundle, () => {})

  const files = readFolder(join(root, '_site'))
  assert.equal(files['fine.html'], 'fine')
  assert.doesNotMatch([...Object.values(files), ...bundle.blobs.values(), ...log.errors].join(), /SECRET/)
  const besides = Object.entries(readFolder(parent)).filter(([path]) => !path.startsWith('site/'))
  assert.deepEqual(Object.fromEntries(besides), OUTSIDE)
  return { root, files, ...log }
}

test('includes stay in their folders', async () => {
  const names = (outside) => [
    '../../outside/secret.html',
    '../outside/secret.html',
    `${outside}/secret.html`,
    '..\\..\\outside\\secret.html',
    '../_config.yml',
  ]
  const { errors } = await buildBesideSecrets((outside) => ({
    '_includes/part.html': '',
    '_config.yml': 'title: x',
    ...Object.fromEntries(
      names(outside).flatMap((name, at) => [
        [`a${at}.html`, page(`{% include ${name} %}`)],
        [`b${at}.html`, page(`{% include_relative ${name} %}`)],
        [`c${at}.html`, page('{% include {{ page.part }} %}', { part: name })],
        [`d${at}.html`, page('{% include_relative {{ page.part }} %}', { part: name })],
      ]),
    ),
  }))
  assert.equal(errors.length, 20)
})

test('layouts and Sass imports stay in the site', async () => {
  await buildBesideSecrets((outside) => ({
    'a.html': page('', { layout: '../../outside/secret' }),
    'a.scss': page('@import "../outside/secret";'),
    'b.scss': page(`@use "${outside}/secret";`),
    'c.scss': page(`@use "file://${outside}/secret";`),
  }))
})

for (const setting of ['includes_dir', 'layouts_dir', 'data_dir', 'collections_dir', 'include']) {
  test(`${setting} cannot name a folder outside`, async () => {
    for (const folder of [() => '../outside', (outside) => outside]) {
      await buildBesideSecrets((outside) => ({ '_config.yml': `${setting}: ${folder(outside)}` }))
    }
  })
}

test('links that lead out, nowhere or in a circle are left out, and others are followed', async () => {
  const refused = {
    'a.html': '../outside/secret.html',
    folder: '../outside',
    _posts: '../outside/_posts',
    '_includes/b.html': '../../outside/secret.html',
    '_data/c.yml': '../../outside/data.yml',
    'chain.html': 'a.html',
    'lost.html': 'nowhere',
    'self.html': 'self.html',
    'sub/up': '..',
  }
  const { files, warnings } = await buildBesideSecrets(
    () => ({ '_includes/x': '', '_data/x.yml': '', 'sub/x.txt': 'x', 'more/x': '' }),
    { ...refused, 'twin.html': 'fine.html', twin: 'more' },
  )
  assert.deepEqual(Object.keys(files), ['fine.html', 'more/x', 'sub/x.txt', 'twin.html', 'twin/x'])
  assert.deepEqual(warnings.map((text) => text.split(':')[0]).sort(), Object.keys(refused).sort())
})

test('permalinks stay in the output', async () => {
  const climbs = [
    '/../../out.html',
    '../out.html',
    '/%2e%2e/%2e%2e/out.html',
    '/..%2f..%2fout.html',
    '/.../...//out.html',
    '/a%00/out.html',
  ]
  const { root } = await buildBesideSecrets(() =>
    Object.fromEntries(
      climbs.flatMap((text, at) => [
        [`p${at}.html`, page('x', { permalink: text })],
        [`_posts/2020-01-01-a${at}.html`, page('x', { permalink: text })],
        [`_posts/2020-01-01-b${at}.html`, page('x', { categories: [text], slug: text })],
      ]),
    ),
  )
  assert.equal(existsSync(join(root, 'out.html')), false)
})

test("a static file's URL stays in the output", async () => {
  await buildBesideSecrets(() => ({
    '_config.yml': 'collections:\n  notes: {output: true, permalink: "/%2e%2e/%2e%2e/:path"}',
    '_notes/out.txt': 'x',
  }))
})

test('build writes through no link that it finds in the destination', async () => {
  await buildBesideSecrets(() => ({ '_site/old': '', 'a.html': page('x'), 'b.txt': 'x', 'sub/new.html': page('x') }), {
    '_site/a.html': '../../outside/secret.html',
    '_site/b.txt': '../../outside/data.yml',
    '_site/sub': '../../outside',
  })
})

test('SourceFiles opens nothing outside its folder', () => {
  const parent = writeSite({ ...OUTSIDE, 'site/a.txt': '' })
  symlinkSync('../outside', join(parent, 'site/link'))
  const files = new SourceFiles(join(parent, 'site'), recordingLog())
  for (const path of ['../outside/secret.html', 'link/secret.html', join(parent, 'outside/secret.html')]) {
    assert.throws(() => files.text(path), /has no file/)
  }
  assert.throws(() => files.absolute('../outside'), /outside the site/)
})
