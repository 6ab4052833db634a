import { definePlugin } from 'edgewick'

/** Gives the built-in `highlight` one more option: `caption="path/to/file.rb"`. */
export default definePlugin((plugin) => {
  plugin.block('highlight', async ({ args, remaining, next, site }) => {
    const figure = await next(remaining('caption'))
    if (!args.caption) return figure
    return figure.replace(
      /<figure.*?>/,
      (start) => `${start}<figcaption>${site.filters.escape(args.caption)}</figcaption>`,
    )
  })
})
