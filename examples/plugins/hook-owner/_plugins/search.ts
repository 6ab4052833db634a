import { definePlugin } from 'edgewick'

export interface Entry {
  url: string
  words: string[]
}

/** Writes `/search.json`. Other plugins can change each entry, with the hook `search:entry`. */
export default definePlugin((plugin) => {
  plugin.generator(async (site) => {
    const entries: Entry[] = []
    for (const { url, content } of site.posts) {
      const entry = { url, words: content.toLowerCase().match(/\p{L}+/gu) ?? [] }
      await plugin.trigger('search', 'entry', entry)
      entries.push(entry)
    }
    site.addPage({ path: 'search.json', data: { entries }, content: '{{ page.entries | jsonify }}' })
  })
})
