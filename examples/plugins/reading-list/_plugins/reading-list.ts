import { definePlugin } from 'edgewick'

/** Splits `_data/books` into two lists, on the page `reading.html`. */
export default definePlugin((plugin) => {
  plugin.generator((site) => {
    const books = site.data.books as { status: string }[]
    const page = site.pages.find(({ path }) => path === 'reading.html')
    if (!page) return
    page.data.ongoing = books.filter(({ status }) => status === 'ongoing')
    page.data.done = books.filter(({ status }) => status === 'finished')
  })
})
