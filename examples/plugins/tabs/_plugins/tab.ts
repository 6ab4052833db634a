import { definePlugin } from 'edgewick'

/** `{% tab key label %}`, where both are Liquid expressions. The tab that the page names is the current one. */
export default definePlugin((plugin) => {
  plugin.tag('tab', async ({ raw, evaluate, page, site }) => {
    const [key, label] = await Promise.all(raw.split(/\s+/).map(evaluate))
    const current = key === page.data.tab ? ' aria-current="page"' : ''
    return `<a href="${site.filters.relative_url(`/${key}/`)}"${current}>${site.filters.escape(label)}</a>`
  })
})
