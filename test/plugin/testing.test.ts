import assert from 'node:assert/strict'
import { test } from 'node:test'
import { render, renderSite } from 'edgewick/testing'
import describe from '../../examples/plugins/describe/_plugins/describe.ts'

test('a plugin file is tested through the package, on a string or a site', async () => {
  const source = '{% describe %}Brief{% enddescribe %}, {{ page.description }}'
  assert.equal(await render(source, { plugins: [describe] }), 'Brief, Brief')
  const pages = await renderSite({ 'a.md': `---\n---\n${source}`, 'static.txt': '' }, { plugins: [describe] })
  assert.deepEqual(pages, { '/a.html': '<p>Brief, Brief</p>\n' })
})

test('a named plugin gets its options, and front matter keeps its values', async () => {
  const sign = (plugin) => plugin.tag('sign', () => plugin.options.text)
  const setup = { plugins: { sign }, config: { sign: { text: 'A' } }, data: { answer: 'no', day: '2024-01-02' } }
  assert.equal(await render('{% sign %} {{ page.answer }} {{ page.day | size }}', setup), 'A no 10')
})

test('any error rejects, with its place', async () => {
  await assert.rejects(render('\n{% absent %}'), /index.html:5: The tag "absent" is not defined/)
  await assert.rejects(renderSite({ '_posts/2024-01-01-a.md': '---\ndate: never\n---\n' }), /a.md.*is not a date/)
  await assert.rejects(render('', { data: { published: false } }), /index.html is not published/)
  await assert.rejects(renderSite({ '../a.md': '' }), /outside the site/)
})
