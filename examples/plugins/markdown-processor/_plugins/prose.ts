import { definePlugin } from 'edgewick'

/** Wraps whichever Markdown processor the site uses. */
export default definePlugin((plugin) => {
  plugin.filter(
    { from: 'markdown', to: 'html' },
    async (content, { next }) => `<div class="prose">${await next(content)}</div>`,
  )
})
