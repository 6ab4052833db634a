import assert from 'node:assert/strict'
import { test } from 'node:test'
import { build, page } from '../support/site.ts'

const GUIDES = Array.from({ length: 30 }, (_, index) => `_guides/${index}.md`)
const SITE = {
  '_config.yml': `
plugins: [jekyll-redirect-from, jekyll-sitemap]
collections: { guides: { output: true, permalink: "/:lang/:name/" } }`,
  ...Object.fromEntries(GUIDES.map((file) => [file, page('', { redirect_from: `/old/${file}` })])),
  '_plugins/strict.js': `import { SiteError } from 'edgewick'
export default (plugin) => {
  plugin.hook('pages', 'post_read', ({ data }) => data.hook?.no.such)
  plugin.generator((site) => {
    for (const { data, file } of site.pages) if (data.generator) throw new SiteError('Refused.', { file })
  })
}`,
  'hook.md': page('', { hook: true }),
  'generator.md': page('', { generator: true }),
  'index.html': page('{{ site.guides | size }} guides', { redirect_from: '/home/' }),
}

test('a fault of one document leaves out that document, wherever it is thrown', async () => {
  const { files, errors } = await build(SITE)
  const faulty = errors.map((error) => /^[^:]+/.exec(error)[0])
  assert.deepEqual(faulty.sort(), [...GUIDES, 'generator.md', 'hook.md'].sort())
  assert.equal(files['index.html'], '0 guides')
  assert.deepEqual(Object.keys(JSON.parse(files['redirects.json'])), ['/home/'])
  assert.doesNotMatch(files['sitemap.xml'], /lang|hook|generator/)
})

test("a generator's own fault still stops the bundler", async () => {
  const plugin = "export default (plugin) => plugin.generator(() => { throw new Error('mine') })"
  await assert.rejects(build({ '_plugins/a.js': plugin, 'a.md': page('') }), /mine/)
})
