import { definePlugin } from 'edgewick'

/** Converts `.poem` files: a paragraph for each stanza, with its line breaks kept. */
export default definePlugin((plugin) => {
  plugin.filter({ from: 'verse', to: 'html', extensions: ['poem'] }, (content, { site }) =>
    site.filters
      .escape(content.trim())
      .split(/\n{2,}/)
      .map((stanza) => `<p>${stanza.replaceAll('\n', '<br>')}</p>`)
      .join('\n'),
  )
})
