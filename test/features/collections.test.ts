import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { build, page } from '../support/site.ts'
import { serve } from '../support/worker.ts'

const recipes = {
  '_config.yml': `
collections:
  recipes:
    output: true
    permalink: /recipes/:path/
    sort_by: minutes
    sort_descending: true
    drafts_dir: _recipes/ideas
    defaults: { layout: recipe, serves: 2 }
    tags: { permalink: /topic/:slug/, layout: term, intro: About }
    categories: { permalink: /course/:slug/, layout: paged, paginate: { per_page: 2 } }
defaults:
  - { scope: { type: recipes.tags }, values: { kind: tag } }
`,
  '_layouts/recipe.html': '{{ page.title }} for {{ page.serves }}, after {{ page.previous.title }}',
  '_layouts/term.html':
    '{{ page.intro }} {{ page.kind }} {{ page.title }} ({{ page.slug }}): {{ page.posts | map: "title" | join }}',
  '_layouts/paged.html':
    '{{ page.title }} {{ page.paginator.index }}: {{ page.paginator.posts | map: "title" | join }} {{ page.paginator.next.url }}',
  '_recipes/soup.md': page('', { minutes: 30, tags: ['Warm Food', 'easy'], category: 'main' }),
  '_recipes/stew.md': page('', { minutes: 120, tags: ['Warm Food'], category: 'main', serves: 6 }),
  '_recipes/toast.md': page('', { minutes: 3, tags: 'easy', category: 'main' }),
  '_recipes/cake.md': page('', { minutes: 60, draft: true, tags: ['secret'] }),
  '_recipes/ideas/pie.md': page('', { minutes: 90 }),
  '_recipes/ideas/sketch.txt': 'not yet',
  'list.html': page('{{ site.recipes | map: "title" | join }}'),
  'tags.html': page(`{% assign recipes = site.collections | where: "label", "recipes" | first -%}
{% for tag in recipes.tags %}{{ tag.title }}={{ tag.url }}:{{ tag.posts.size }} {% endfor -%}
{% for name in site.collections.recipes.tags %}{{ name }}={{ recipes.tags[name].url }} {% endfor %}{{ recipes.tags.easy.url }}`),
}
const site = await serve({ after }, recipes)

test('a collection has its own order and defaults', async () => {
  assert.equal(await site.text('/list'), 'Stew Soup Toast')
  assert.equal(await site.text('/recipes/soup/'), 'Soup for 2, after Toast')
  assert.equal(await site.text('/recipes/stew/'), 'Stew for 6, after Soup')
})

test("a collection's drafts show only when asked for", async (t) => {
  const paths = ['/recipes/cake/', '/recipes/pie/', '/topic/secret/', '/recipes/sketch.txt']
  for (const path of [...paths, '/recipes/ideas/pie/', '/recipes/ideas/sketch.txt'])
    assert.equal((await site.get(path)).status, 404, path)
  const withDrafts = await serve(t, recipes, { overrides: { show_drafts: true } })
  assert.equal(await withDrafts.text('/list'), 'Stew Pie Cake Soup Toast')
  for (const path of paths) assert.equal((await withDrafts.get(path)).status, 200, path)
})

test('each tag gets a page, and templates can list them', async () => {
  assert.equal(await site.text('/topic/warm-food/'), 'About tag Warm Food (warm-food): Stew Soup')
  assert.equal(
    await site.text('/tags'),
    'Warm Food=/topic/warm-food/:2 easy=/topic/easy/:2 Warm Food=/topic/warm-food/ easy=/topic/easy/ /topic/easy/',
  )
})

test("a category's page can be paginated", async () => {
  assert.equal(await site.text('/course/main/'), 'main 1: Stew Soup /course/main/page/2/')
  assert.equal(await site.text('/course/main/page/2/'), 'main 2: Toast ')
})

test('posts take another order only from sort_descending', async () => {
  const posts = (settings) => ({
    '_config.yml': `collections: { posts: ${settings} }`,
    '_posts/2020-01-01-b.md': page(''),
    '_posts/2020-01-02-c.md': page(''),
    '_posts/2020-01-03-a.md': page('', { draft: true }),
    'index.html': page('{{ site.posts | map: "title" | join }}'),
  })
  assert.equal((await build(posts('{ sort_by: title }'))).files['index.html'], 'A C B')
  assert.equal((await build(posts('{ sort_by: title, sort_descending: false }'))).files['index.html'], 'A B C')
  assert.equal((await build(posts('{ drafts_dir: _drafts }'))).files['index.html'], 'C B')
})
