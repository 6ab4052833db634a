import { definePlugin, type SourcePage } from '../api/index.ts'
import { isMarkdown } from './support/site.ts'

export default definePlugin((plugin) => {
  plugin.generator(
    (site) => {
      const layouts = new Set(site.layoutNames)
      const assign = (pages: SourcePage[], own: string): void => {
        for (const page of pages) {
          if ('layout' in page.data || !isMarkdown(page)) continue
          // Only its own permalink puts a post at the root, which spares working out every post's URL.
          const mayBeHome = page.collection === undefined || 'permalink' in page.data
          const isHome = mayBeHome && layouts.has('home') && page.url === '/'
          page.data.layout = isHome ? 'home' : ([own, 'default'].find((name) => layouts.has(name)) ?? null)
        }
      }
      assign(site.pages, 'page')
      assign(site.posts, 'post')
    },
    { priority: 'lowest' },
  )
})
