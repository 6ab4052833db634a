import assert from 'node:assert/strict'
import { test } from 'node:test'
import * as fc from 'fast-check'
import { makeBundle } from '../../content-bundler/bundler.ts'
import { LocalRenderer } from '../../content-bundler/prerender/local-renderer.ts'
import { Budget } from '../../src/liquid/budget.ts'
import { Replacer } from '../../src/liquid/replacer.ts'
import { bothWays, pluginFile } from '../support/plugins.ts'
import { open, page, recordingLog } from '../support/site.ts'

const rowsOf = (count) => Array.from({ length: count }, (_, id) => ({ id, kind: id % 3, tags: [`t${id % 2}`, 'all'] }))

async function workOf(liquid, count) {
  const project = await open({ '_data/rows.json': JSON.stringify(rowsOf(count)), 'index.html': page(liquid) })
  const { editions, blobs } = await makeBundle(project, 'local')
  const [{ manifest, catalogue }] = editions
  const visit = (await LocalRenderer.open(manifest, blobs, project.plugins, recordingLog())).visit()
  await visit.render(catalogue.all[0].id)
  return visit.budget.work
}

const growthOf = async (body) => {
  const liquid = `{% assign rows = site.data.rows %}{% assign list = "" | split: "" %}{% for row in rows %}${body}{% endfor %}`
  return (await workOf(liquid, 2000)) / (await workOf(liquid, 500))
}

for (const [name, body] of Object.entries({
  where: '{{ rows | where: "id", row.id | size }}',
  find: '{{ rows | find: "id", row.id | size }}',
  group_by: '{{ rows | group_by: "kind" | size }}',
  sort: '{{ rows | sort: "id" | size }}',
  push: '{% assign list = list | push: row %}',
})) {
  test(`${name} in a loop does work in proportion to the list`, async () => {
    const growth = await growthOf(body)
    assert.ok(growth > 3 && growth < 5, `four times the rows take ${growth} times the work`)
  })
}

test('the work of a filter that has no index is counted', async () => {
  assert.ok((await growthOf('{{ rows | map: "id" | size }}')) > 14)
})

test('an index finds what a search finds', async (t) => {
  const ask = (filter) => `{% for round in (1..3) %}{{ site.data.rows | ${filter} | jsonify }}\n{% endfor %}`
  const filters = ['where: "kind", 1', 'where: "kind", "2"', 'where: "tags", "t1"', 'where: "none", nil']
  filters.push('where: "id", 99', 'find: "kind", 2', 'find: "id", 99', 'group_by: "kind"', 'sort: "kind"')
  const pages = filters.map((filter, at) => [`${at}.txt`, page(ask(filter))])
  const { files } = await bothWays(t, { '_data/rows.json': JSON.stringify(rowsOf(40)), ...Object.fromEntries(pages) })
  for (const [at, filter] of filters.entries()) {
    // The first round has no index yet.
    const [first, ...later] = files[`${at}.txt`].trim().split('\n')
    assert.deepEqual(later, [first, first], filter)
  }
  assert.equal(JSON.parse(files['2.txt'].split('\n')[2]).length, 20)
})

test("an index is forgotten when a plugin may have changed the page's list", async (t) => {
  const count = '{{ page.rows | where: "kind", 7 | size }}'
  const { files } = await bothWays(t, {
    '_plugins/a.js': pluginFile((plugin) =>
      plugin.tag('change', ({ page }) => void Object.assign(page.data.rows[0], { kind: 7 })),
    ),
    'index.html': page(`${count}${count}{% change %}${count}`, { rows: rowsOf(40) }),
  })
  assert.equal(files['index.html'], '001')
})

test('a list stays as it was when longer ones are made from it', async (t) => {
  const liquid = `{% assign base = "" | split: "" %}{% for i in (1..40) %}{% assign base = base | push: i %}{% endfor %}
    {%- assign left = base | push: "l" %}{% assign right = base | push: "r" %}{% assign both = left | push: right.last -%}
    {{ base.size }} {{ base | last }} {{ left | last }} {{ right | last }} {{ both | slice: 39, 9 | jsonify }}`
  const { files } = await bothWays(t, { 'index.html': page(liquid) })
  assert.equal(files['index.html'], '40 40 l r [40,"l","r"]')
})

test('a run of replacements in a long text gives what each would give alone', () => {
  const word = (maxLength) => fc.string({ unit: fc.constantFrom('a', 'b', 'c', ' ', 'š'), minLength: 1, maxLength })
  const changes = fc.array(fc.tuple(word(7), fc.oneof(fc.constant(''), word(3))), { minLength: 10, maxLength: 40 })
  const property = fc.property(word(12), changes, (part, pairs) => {
    const replacer = new Replacer(new Budget())
    let text = `${part}${'-'.repeat(2500)}${part}${part}`
    for (const [wanted, substitute] of pairs) {
      const expected = text.split(wanted).join(substitute)
      text = replacer.replace(text, wanted, substitute)
      assert.equal(text, expected)
    }
  })
  fc.assert(property, { seed: 1, numRuns: 500 })
})
