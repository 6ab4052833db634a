import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { build, page } from '../support/site.ts'
import { serve } from '../support/worker.ts'

const decomposed = (files) =>
  Object.fromEntries(Object.entries(files).map(([path, content]) => [path.normalize('NFD'), content]))

/** Every name is stored decomposed, and typed composed. */
const SITE = decomposed({
  '_config.YML': JSON.stringify({
    title: 'Roses',
    plugins: ['jekyll-relative-links', 'jekyll-redirect-from'],
    exclude: ['privé', '*/été?.txt'],
    include: ['_inclusé', '_caché/é.txt'],
    data_dir: '_données',
    layouts_dir: '_modèles',
    sass: { sass_dir: '_thèmes', style: 'compressed', sourcemap: 'never' },
    collections: { notes: { order: ['é.md', 'a.md'] } },
    defaults: [{ scope: { path: 'café' }, values: { layout: 'carré' } }],
  }),
  'privé/a.txt': 'private',
  'docs/été1.txt': 'private',
  '_inclusé/a.txt': 'included',
  '_caché/é.txt': 'included',
  '_données/a.yml': 'b: data',
  '_modèles/carré.html': '[{{ content }}]',
  '_thèmes/clé/_thème.scss': 'a { color: red }',
  '_notes/a.md': page(''),
  '_notes/é.md': page('', { title: 'First' }),
  'main.scss': page('@import "clé/thème";'),
  'café/index.HTML': page('{{ site.title }} {{ site.data.a.b }} {{ site.notes[0].title }}'),
  'm².md': page(''),
  'c#?%20.txt': 'signs',
  'c++.md': page(''),
  'plan (old).md': page(''),
  'my notes.md': page(''),
  'links.md': page('[a](c++.md) [b](plan%20(old).md) [c](<my notes.md#top>) [d](my+notes.md) [e](m².md)'),
  'filters.txt': page('{{ "Shot\u202fAM（１）.txt" | relative_url }} {% link café/index.HTML %}'),
  'signs.txt': page('{% link c#?%20.txt %}'),
  'away.md': page('', { redirect_to: ' https://example.org/new\n' }),
  '_posts/2020-01-01-a.html': page('dated', { date: '2020年3月4日' }),
})

const site = await serve({ after }, SITE)

test('settings typed with composed accents find names that are stored decomposed', async () => {
  assert.equal(await site.text('/caf%C3%A9/'), '[Roses data First]')
  assert.equal((await site.text('/main.css')).trim(), 'a{color:red}')
  const status = async (path) => (await site.get(encodeURI(path), { redirect: 'follow' })).status
  const paths = ['/privé/a.txt', '/docs/été1.txt', '/_inclusé/a.txt', '/_caché/é.txt']
  assert.deepEqual(await Promise.all(paths.map(status)), [404, 404, 200, 200])
})

test('links keep the characters of a name', async () => {
  assert.equal(await site.text('/filters.txt'), '/Shot%E2%80%AFAM%EF%BC%88%EF%BC%91%EF%BC%89.txt /caf%C3%A9/')
  assert.equal(await site.text(await site.text('/signs.txt')), 'signs')
  assert.deepEqual((await site.text('/links.html')).match(/(?<=href=")[^"]*/g), [
    '/c++.html',
    '/plan%20(old).html',
    '/my%20notes.html#top',
    '/my%20notes.html',
    '/m%C2%B2.html',
  ])
})

test("white space around a redirect's address is no part of it", async () => {
  assert.equal((await site.get('/away.html')).headers.get('location'), 'https://example.org/new')
})

test('a date that starts with its year is read whatever divides it', async () => {
  assert.equal(await site.text('/2020/03/04/a.html'), 'dated')
})

test('build writes a decomposed name in both forms, since templates give both', async () => {
  const { files } = await build(decomposed({ 'é/a.txt': 'a', 'é/b.html': page('b') }))
  for (const form of ['NFC', 'NFD'])
    assert.deepEqual([files['é/a.txt'.normalize(form)], files['é/b.html'.normalize(form)]], ['a', 'b'])
})

test('each file that Jekyll would lose in silence is named', async () => {
  const lost = {
    '_posts/my-trip.md': page(''),
    '_posts/2020_03_04_a.html': page(''),
    '_posts/2020-03-04.md': 'No front matter',
    '_posts/2020-02-30-leap.md': page(''),
    '_data/меню.yml': 'a: 1',
    '_data/цены.yml': 'a: 2',
    '_data/twice.yml': 'a: 1',
    '_data/sheet.xlsx': '',
    '_config.yml': 'plugins: [jekyll-redirect-from]\ncollections: [café]',
    'query.md': page('', { redirect_from: '/old.php?id=3' }),
    'host.md': page('', { redirect_from: 'https://example.org/old/' }),
  }
  const fine = {
    '_posts/README.md': 'Posts go here.',
    '_posts/photo.png': '',
    '_data/twice.json': '{}',
    '_data/twice.ods': '',
  }
  const { warnings } = await build({ ...lost, ...fine })
  assert.deepEqual(warnings.map((text) => /([^\s:]+\.\w+):/.exec(text)[1]).sort(), Object.keys(lost).sort())
})
