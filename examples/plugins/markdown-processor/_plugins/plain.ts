import { definePlugin } from 'edgewick'

/** Takes kramdown's place where `_config.yml` says `markdown: Plain`. It knows only paragraphs. */
export default definePlugin((plugin) => {
  plugin.markdown('Plain', (content, { site }) =>
    site.filters.escape(content.trim()).replace(/(.+(?:\n.+)*)\n*/g, '<p>$1</p>\n'),
  )
})
