import assert from 'node:assert/strict'
import { hash } from 'node:crypto'
import { after, test } from 'node:test'
import { build, page } from '../support/site.ts'
import { serve } from '../support/worker.ts'

const files = {
  '_config.yml': 'defaults: [{ match: "img/*.svg", values: { permalink: "/:path/:basename-:digest:output_ext" } }]',
  'img/logo.svg': '<svg/>',
  'app.js': page('import "{% link lib.js %}" // {{ page.url }}', { permalink: '/app-:digest.js' }),
  'lib.js': page('export {}', { permalink: '/lib-:digest.js' }),
  'css/main.scss': page('a { b: url({% link img/logo.svg %}) }', { permalink: '/:path/:basename.:digest:output_ext' }),
  'docs/index.md': page('# {{ "Hi" | upcase }}', { layout: 'source' }),
  '_layouts/source.html': '{{ page.markdown }}',
  'links.html': page(
    '{% link lib.js %} {% link app %} {{ "css/main" | path_to_url }} {% link img/logo.svg %} {% link docs/ %}',
  ),
}
const site = await serve({ after }, files)
const [lib, app, css, logo, docs] = (await site.text('/links')).split(' ')

test('a digest is the hash of the output, and is served as immutable', async () => {
  assert.equal(lib, `/lib-${hash('md5', 'export {}')}.js`)
  assert.equal(css, `/css/main.${hash('md5', await site.text(css))}.css`)
  assert.match(logo, /^\/img\/logo-[\da-f]{32}\.svg$/)
  for (const path of [lib, lib, app, css, logo]) {
    assert.equal((await site.get(path)).headers.get('Cache-Control'), 'public, max-age=31536000, immutable', path)
  }
})

test('pages with digests hold the final URLs of others, and their own', async () => {
  assert.equal(await site.text(app), `import "${lib}" // ${app}`)
  assert.ok((await site.text(css)).includes(logo))
})

test('an edit changes the URL of the page and of those that link to it, and no other', async () => {
  const edited = await build({ ...files, 'lib.js': files['lib.js'].replace('export {}', 'export const a = 1') })
  const after = edited.files['links.html'].split(' ')
  assert.deepEqual(
    [lib, app, css, logo].map((url, at) => url === after[at]),
    [false, false, true, true],
  )
})

test('two pages cannot hold each other', async () => {
  const cycle = {
    'a.js': page('{% link b.js %}', { permalink: '/a-:digest.js' }),
    'b.js': page('{% link a.js %}', { permalink: '/b-:digest.js' }),
  }
  const { errors, files } = await build({ ...cycle, 'other.html': page('other') })
  assert.match(errors[0], /^a\.js: These pages hold each other's digests: a\.js, b\.js/)
  assert.deepEqual(files, { 'other.html': 'other' })
})

test('page.markdown is the Markdown after Liquid', async () => {
  assert.equal(await site.text(docs), '# HI')
})
