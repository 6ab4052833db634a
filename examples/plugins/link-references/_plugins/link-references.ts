import { definePlugin } from 'edgewick'

/** Appends the file that `links:` names in the front matter, before Markdown is converted. */
export default definePlugin((plugin) => {
  // The site does not publish the file, so the bundler has to be asked for it.
  plugin.hook('resources', 'post_read', ({ data }, site) => data.links && site.packFile(String(data.links)))

  plugin.filter({ from: 'markdown', to: 'markdown' }, async (content, { page, site }) =>
    page.data.links ? `${content}\n\n${await site.readFile(String(page.data.links))}` : content,
  )
})
