import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { page } from '../support/site.ts'
import { serve } from '../support/worker.ts'

const NAMES = ['two words', 'caf\u00e9', 'the\u0301', 'c#', '100%', 'a%20b', 'c++', '日本語']

const site = await serve(
  { after },
  {
    ...Object.fromEntries(
      NAMES.flatMap((name) => [
        [`pages/${name}.md`, page(name, { layout: name.normalize() })],
        [`_layouts/${name}.html`, 'framed {{ content | strip_html | strip }}'],
        [`_posts/2020-01-01-${name}.html`, page(name)],
        [`files/${name}.txt`, name],
      ]),
    ),
    '_includes/the\u0301.html': 'decomposed',
    '_includes/caf\u00e9.html': 'composed',
    'parts/the\u0301.txt': 'decomposed',
    'parts/caf\u00e9.txt': 'composed',
    'includes.html': page('{% include th\u00e9.html %} {% include cafe\u0301.html %}'),
    'relative.html': page('{% include_relative parts/th\u00e9.txt %} {% include_relative parts/cafe\u0301.txt %}'),
    'posts.json': page('{{ site.posts | map: "url" | jsonify }}'),
  },
)

for (const name of NAMES) {
  test(`a page, a layout and a static file named ${JSON.stringify(name)}`, async () => {
    for (const form of ['NFC', 'NFD']) {
      const address = encodeURIComponent(name.normalize(form))
      assert.equal(await site.text(`/pages/${address}.html`), `framed ${name}`)
      const file = await site.get(`/files/${address}.txt`, { redirect: 'follow' })
      assert.equal(await file.text(), name)
    }
  })
}

test('each post is served at the URL that templates are given', async () => {
  const urls = JSON.parse(await site.text('/posts.json'))
  assert.deepEqual((await Promise.all(urls.map(site.text))).sort(), NAMES.toSorted())
})

test('an include is found in either Unicode form', async () => {
  assert.equal(await site.text('/includes.html'), 'decomposed composed')
  assert.equal(await site.text('/relative.html'), 'decomposed composed')
})
