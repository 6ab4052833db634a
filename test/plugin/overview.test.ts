import assert from 'node:assert/strict'
import { test } from 'node:test'
import { bothWays } from '../support/plugins.ts'
import { page } from '../support/site.ts'

const PLUGIN = `import { definePlugin } from 'edgewick'

export default definePlugin((plugin) => {
  plugin.filter({ from: 'markdown', to: 'html' }, async (content, { page, next }) => \`<article>\${await next(content)}</article>\`)
  plugin.liquidFilter('shout', (input) => String(input).toUpperCase())
  plugin.tag('greet', ({ args }) => \`Hello, \${args.name}\`)
  plugin.block('describe', ({ body, page }) => (page.data.description = body))
  plugin.hook('posts', 'post_render', (page) => { page.output += '<!-- served -->' }, { priority: 'low' })
  plugin.generator((site) => { site.addPage({ path: 'hello.md', data: { title: 'Hello' }, content: '# Hello' }) })
  plugin.command('stats', { description: 'Count posts' }, (site) => console.log(site.posts.length))
})
`

const SITE = {
  '_plugins/all.ts': PLUGIN,
  '_layouts/post.html': '[{{ page.description }}]{{ content }}',
  '_posts/2024-01-02-a.md': page('{{ "hi" | shout }} {% greet name="Ada L" %} {% describe %}brief{% enddescribe %}', {
    layout: 'post',
  }),
}

test('one plugin uses each part of the API, in a site with no node_modules', async (t) => {
  const { files } = await bothWays(t, SITE)
  assert.equal(files['2024/01/02/a.html'], '[brief]<article><p>HI Hello, Ada L brief</p>\n</article><!-- served -->')
  assert.match(files['hello.html'], /^<article><h1.*>Hello<\/h1>\n<\/article>$/)
})
