import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { build, page } from '../support/site.ts'
import { serve } from '../support/worker.ts'

test('front matter is never evaluated', async () => {
  const code = '(globalThis.wasEvaluated = true)'
  const { files } = await build({
    'a.html': `---js\n{ title: ${code} }\n---\n{{ page.title }}`,
    'b.html': `---\njs\n{ title: ${code} }\n---\n{{ page.title }}`,
    'c.html': `---\ntitle: !!js/function "function () { ${code} }"\nmore: !ruby/object:File {path: x}\n---\n{{ page.title }}`,
    '_posts/2020-01-01-d.html': `---javascript\n{ title: ${code} }\n---\n`,
  })
  assert.equal(globalThis.wasEvaluated, undefined)
  assert.match(files['a.html'], /^---js/)
  assert.equal(files['b.html'], '')
  assert.equal(files['c.html'], `function () { ${code} }`)
})

test('a key named __proto__ is data', async () => {
  const keys = '__proto__: {polluted: 1}\nconstructor: {prototype: {polluted: 1}}\n'
  const { files, errors } = await build({
    '_config.yml': `${keys}collections:\n  __proto__: {output: true}\ndefaults:\n- values:\n    __proto__: {polluted: 1}\n`,
    '_data/a.yml': `${keys}merged:\n  <<: {__proto__: {polluted: 1}}\n`,
    '_data/b.csv': '__proto__\nx\n',
    '_data/__proto__/polluted.yml': '1',
    '_posts/2020-01-01-a.md': `---\n${keys}tags: [__proto__]\ncategories: [constructor]\n---\n`,
    'a.html': `---\n${keys}---\n{{ page.polluted }}{{ site.polluted }}{{ site.data.polluted }}{{ site.data.a.polluted }}|{{ site.data.a.__proto__.polluted }}{{ site.data.b[0].__proto__ }}{{ site.tags.__proto__.size }}`,
  })
  assert.deepEqual(errors, [])
  assert.equal({}.polluted, undefined)
  assert.equal(files['a.html'], '|1x1')
})

const OBJECTS =
  'site page layout jekyll site.posts site.posts.first site.time site.data site.collections[0] site.static_files[0] page.list page.title page.hash'.split(
    ' ',
  )
const INTERNALS =
  'constructor __proto__ prototype toString valueOf hasOwnProperty length get keys view visit reader env ASSETS TOKEN getTime offset'.split(
    ' ',
  )
const ROUTES = [
  (object, key) => `{{ ${object}.${key} }}{{ ${object}["${key}"] }}`,
  (object, key) => `{% assign all = "" | split: "" | push: ${object} %}{{ all | map: "${key}" | compact | join: "" }}`,
  (_, key) =>
    `{{ all | group_by: "${key}" | map: "name" | join: "" }}{{ all | where_exp: "one", "one.${key}" | join: "" }}`,
]

const secrets = await serve(
  { after },
  {
    '_posts/2020-01-01-a.md': page('text'),
    '_layouts/probe.html': `${OBJECTS.flatMap((object) => INTERNALS.flatMap((key) => ROUTES.map((route) => route(object, key)))).join('')}`,
    'logo.svg': '<svg/>',
    'probe.html': page('', { layout: 'probe', title: 'T', list: [{}], hash: { a: 1 } }),
    'globals.html': page(
      '{{ env }}{{ TOKEN }}{{ process.env }}{{ globalThis }}{{ this }}{{ constructor }}{{ "" | constructor }}{{ "" | valueOf }}',
    ),
    'dump.html': page('{{ site | jsonify }}{{ page | inspect }}{{ jekyll | jsonify }}'),
  },
  { worker: { bindings: { TOKEN: 'SECRET' } } },
)

test('templates reach no prototype and no part of the engine', async () => {
  const response = await secrets.get('/probe.html')
  assert.deepEqual([response.status, await response.text()], [200, ''])
})

test('templates reach no binding and no global', async () => {
  assert.equal(await secrets.text('/globals.html'), '')
  const dump = await secrets.text('/dump.html')
  assert.match(dump, /"posts"/)
  assert.doesNotMatch(dump, /SECRET/)
})
