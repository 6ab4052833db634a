import assert from 'node:assert/strict'
import { test } from 'node:test'
import { page } from '../support/site.ts'
import { serve } from '../support/worker.ts'

test('a list that is printed whole names its documents, and shows none of their text', async (t) => {
  const { text } = await serve(t, {
    '_posts/2020-01-01-a.md': page('Text', { category: 'news' }),
    'index.html': page('{% for category in site.categories %}{{ category | strip }}{% endfor %}'),
  })
  assert.equal(await text('/'), '["news", [#<Jekyll::Document _posts/2020-01-01-a.md collection=posts>]]')
})
