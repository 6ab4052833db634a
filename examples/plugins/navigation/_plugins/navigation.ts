import { definePlugin } from 'edgewick'

/** Inside `{% navigation %}`, `{% link "Title" /url %}` is an entry. Outside it, `link` is Jekyll's. */
export default definePlugin((plugin) => {
  plugin.block(
    'navigation',
    ({ children, include }) => {
      const links = children.map(({ positional: [title, url] }) => ({ title, url }))
      return include('navigation.html', { links })
    },
    { children: { link: 'tag' } },
  )
})
