import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { RENDER_LIMITS } from '../../src/limits.ts'
import { build, page } from '../support/site.ts'
import { serve } from '../support/worker.ts'

const nest = (opener, closer, depth) => `${opener.repeat(depth)}x${closer.repeat(depth)}`
const doubling = (start, step) =>
  page(`{% assign x = ${start} %}{% for i in (1..60) %}{% assign x = x | ${step} %}{% endfor %}`)

const PAST = {
  'blocks.html': [page(nest('{% if true %}', '{% endif %}', RENDER_LIMITS.blockDepth + 1)), /nested more than/],
  'brackets.html': [page(`{{ ${nest('x[', ']', 20_000)} }}`), /nested/],
  'includes.html': [page('{% include self.html %}'), /Includes are nested more than/],
  'layouts.html': [page('', { layout: 'level0' }), /[Ll]ayouts.* more than/],
  'steps.html': [page('{% for a in (1..999999) %}{% for b in (1..999999) %}{% endfor %}{% endfor %}'), /Liquid steps/],
  'output.html': [page(`{% for a in (1..999999) %}${'x'.repeat(10_000)}{% endfor %}`), /longer than/],
  'text.html': [doubling('"x"', 'append: x'), /longer than/],
  'list.html': [doubling('"x" | split: ""', 'concat: x'), /more than/],
  'range.html': [page('{{ (1..9999999999) | join }}'), /list has more than/],
  'number.html': [doubling('3', 'times: x'), /digits/],
  'markdown.md': [page(nest('> ', '', 5000)), /Markdown is nested more than/],
}

const SITE = {
  ...Object.fromEntries(Object.entries(PAST).map(([path, [source]]) => [path, source])),
  ...Object.fromEntries(
    Array.from({ length: RENDER_LIMITS.layoutDepth + 1 }, (_, at) => [
      `_layouts/level${at}.html`,
      page('', { layout: `level${at + 1}` }),
    ]),
  ),
  '_includes/self.html': '{% include self.html %}',
  'within.html': page(nest('{% if true %}', '{% endif %}', RENDER_LIMITS.blockDepth)),
}

const { files, errors } = await build(SITE)

for (const [path, [, message]] of Object.entries(PAST)) {
  test(`${path} is refused, and named`, () => assert.match(errors.find((error) => error.includes(path)) ?? '', message))
}

test('the rest of the site is built', () => assert.deepEqual(files, { 'within.html': 'x' }))

test('the Worker refuses each, and goes on serving', async () => {
  const site = await serve({ after }, SITE)
  for (const path of Object.keys(PAST))
    assert.equal((await site.get(`/${path.replace('.md', '.html')}`)).status, 500, path)
  assert.equal(await site.text('/within.html'), 'x')
})
