import { definePlugin } from 'edgewick'

/** Lifts its body into `page.description`, for the layout, and leaves it in the text. */
export default definePlugin((plugin) => {
  plugin.block('describe', ({ body, page }) => {
    page.data.description = body
    return body
  })
})
