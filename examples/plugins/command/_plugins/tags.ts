import { definePlugin } from 'edgewick'

/** `edgewick tags [--top <count>] [SITE]` */
export default definePlugin((plugin) => {
  const options = { '-n, --top <count>': 'list only this many' }
  plugin.command('tags', { description: 'list the tags, most used first', options }, (site, { options: { top } }) => {
    const tags = [...site.tags].sort(([, left], [, right]) => right.length - left.length)
    for (const [tag, posts] of tags.slice(0, Number(top ?? Infinity))) console.log(`${posts.length} ${tag}`)
  })
})
