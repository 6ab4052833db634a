import { definePlugin } from '../api/index.ts'
import { firstFilled, hashOf, listOf } from './support/values.ts'

/** The bundler's half of this plugin has made the outline for each depth, up to the deepest that the page has. */
export default definePlugin((plugin) => {
  plugin.liquidFilter('tocify_asciidoc', (document, levels) => {
    const { outlines, toclevels } = hashOf(document)
    const depth = Math.max(1, Number(firstFilled(levels, toclevels)))
    return listOf(outlines).slice(0, depth).at(-1) ?? null
  })
})
