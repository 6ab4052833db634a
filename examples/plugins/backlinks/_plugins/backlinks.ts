import { type Document, definePlugin } from 'edgewick'

/** `{% backlinks %}` lists the pages that link to this one. It takes two passes, since links are known only from HTML. */
export default definePlugin((plugin) => {
  plugin.hook('site', 'post_render', (site, { outputs }) => {
    const pages = new Map([...outputs.keys()].map((page) => [site.filters.relative_url(page.url), page]))
    for (const [source, html] of outputs) {
      const targets = new Set(Array.from(html.matchAll(/<a [^>]*href="([^"#]+)/g), ([, url = '']) => pages.get(url)))
      for (const target of targets) {
        if (target && target !== source) target.data.backlinks = [target.data.backlinks ?? [], source].flat()
      }
    }
  })

  plugin.tag('backlinks', async ({ evaluate, site: { filters } }) => {
    const sources = ((await evaluate('page.backlinks')) ?? []) as Document[]
    return sources.map(({ url, data }) => `<a href="${filters.relative_url(url)}">${filters.escape(data.title)}</a>`)
  })
})
