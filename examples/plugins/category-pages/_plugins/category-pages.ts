import { definePlugin } from 'edgewick'

/** A page for each category. Its layout and permalink come from `defaults`, with `type: categories`. */
export default definePlugin((plugin) => {
  plugin.generator((site) => {
    for (const [title, posts] of site.categories) {
      const category = site.filters.slugify(title)
      site.addPage({ path: `${category}.html`, type: 'categories', placeholders: { category }, data: { title, posts } })
    }
  })
})
