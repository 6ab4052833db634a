import assert from 'node:assert/strict'
import { test } from 'node:test'
import { bothWays, edgewick, OVERVIEW_PLUGIN } from '../support/plugins.ts'
import { page } from '../support/site.ts'

const SITE = {
  '_plugins/all.ts': OVERVIEW_PLUGIN,
  '_layouts/post.html': '[{{ page.description }}]{{ content }}',
  '_posts/2024-01-02-a.md': page('{{ "hi" | shout }} {% greet name="Ada L" %} {% describe %}brief{% enddescribe %}', {
    layout: 'post',
  }),
}

test('one plugin uses each part of the API, in a site with no node_modules', async (t) => {
  const { files, root } = await bothWays(t, SITE)
  assert.equal(files['2024/01/02/a.html'], '[brief]<article><p>HI Hello, Ada L brief</p>\n</article><!-- served -->')
  assert.match(files['hello.html'], /^<article><h1.*>Hello<\/h1>\n<\/article>$/)
  assert.deepEqual(await edgewick(['stats', root]), { status: 0, stdout: '1\n', stderr: '' })
})
