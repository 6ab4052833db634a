import { definePlugin } from 'edgewick'
import type { Entry } from './search.ts'

export default definePlugin((plugin) => {
  plugin.hook('search', 'entry', (entry: Entry) => {
    entry.words = entry.words.filter((word) => !['a', 'by', 'the'].includes(word))
  })
})
