import assert from 'node:assert/strict'
import { test } from 'node:test'
import { build, page } from '../support/site.ts'
import { serve } from '../support/worker.ts'

test('the Worker serves pages that use sassify and scssify', async (t) => {
  const { text, log } = await serve(t, {
    '_config.yml': 'sass: { style: compressed }',
    '_sass/_ink.scss': '$ink: red;',
    '_includes/inline.scss': '@import "ink"; a::after { color: $ink; content: "→" }',
    '_layouts/default.html': '{% capture css %}{% include inline.scss %}{% endcapture %}{{ css | scssify }}',
    'index.html': page('', { layout: 'default' }),
    'indented.html': page('{{ page.css | sassify }}{{ nothing | scssify }}', { css: 'a\n  b: c' }),
  })
  assert.deepEqual(log.errors, [])
  assert.equal(await text('/'), 'a::after{color:red;content:"→"}')
  assert.equal(await text('/indented.html'), 'a{b:c}')
})

test("an error in scssify's input is placed in the template", async () => {
  const { errors } = await build({ 'a.html': page('\n{{ page.css | scssify }}', { css: 'a { b: $c }' }) })
  assert.match(errors.join(), /^a.html:5: .*"scssify": Sass: Undefined variable/)
})
