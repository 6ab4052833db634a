import assert from 'node:assert/strict'
import { test } from 'node:test'
import { build, page } from '../support/site.ts'

async function render(source, liquid = {}, more = {}) {
  const { files, warnings, errors } = await build({ 'a.html': page(source), ...more }, { overrides: { liquid } })
  return { output: files['a.html'], warning: warnings.join(), error: errors.join() }
}

test('error_mode decides what sloppy markup costs', async () => {
  const sloppy = '\n{{ "a" || upcase }}'
  assert.deepEqual(await render(sloppy, { error_mode: 'lax' }), { output: 'A', warning: '', error: '' })
  const warned = await render(sloppy)
  assert.equal(warned.output, 'A')
  assert.match(warned.warning, /^a\.html:5: Liquid expected a name, found "\|"/)
  const refused = await render(sloppy, { error_mode: 'strict' })
  assert.equal(refused.output, undefined)
  assert.match(refused.error, /^a\.html:5: Liquid expected a name/)
})

test('strict_variables tells a missing variable from one that is nil', async () => {
  const strict = { strict_variables: true }
  assert.equal((await render('{% assign a = nil %}[{{ a }}{{ paginator }}]', strict)).output, '[]')
  assert.match((await render('{{ nope }}', strict)).error, /a\.html:4: The variable "nope" is not defined/)
  assert.match((await render('{% if page.nope %}{% endif %}', strict)).error, /The variable "nope"/)
})

test('strict_filters refuses an unknown filter where it is used', async () => {
  const strict = { strict_filters: true }
  assert.equal((await render('{% if false %}{{ 1 | nope }}{% endif %}fine', strict)).output, 'fine')
  assert.match((await render('{{ 1 | nope }}', strict)).error, /a\.html:4: The filter "nope" is not defined/)
})

test('render_with_liquid: false leaves the content alone, but not the layout', async () => {
  const { files } = await build({
    'a.html': page('{{ 1 | plus: 1 }}', { render_with_liquid: false, layout: 'frame' }),
    '_layouts/frame.html': '{{ 2 | plus: 2 }} {{ content }}',
  })
  assert.equal(files['a.html'], '4 {{ 1 | plus: 1 }}')
})

test('an error names its line, and the includes that led to it', async () => {
  const includes = {
    '_includes/outer.html': '\n{% include inner.html %}',
    '_includes/inner.html': '\n\n{% for a in b %}',
  }
  const { error } = await render('{% include outer.html %}', {}, includes)
  assert.equal(
    error,
    '_includes/inner.html:3: {% for %} is never closed.\n  from _includes/outer.html:2\n  from a.html:4\n  Add {% endfor %}.',
  )
})
