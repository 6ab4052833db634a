import { definePlugin } from 'edgewick'

export default definePlugin((plugin) => {
  // {% img [classes] source [width [height]] [title="…"] [alt="…"] %}
  plugin.tag('img', ({ positional, args, site, Error: ImgError }) => {
    const at = positional.findIndex((word) => /[/.]/.test(word))
    if (at === -1) throw new ImgError('It needs the path of an image.')
    const [path, width, height] = positional.slice(at)
    const [src, classes] = [site.filters.relative_url(path), positional.slice(0, at).join(' ')]
    const attributes = Object.entries({
      class: classes,
      src,
      width,
      height,
      title: args.title,
      alt: args.alt ?? args.title,
    })
    return `<img${attributes.map(([name, value]) => (value ? ` ${name}="${site.filters.escape(value)}"` : '')).join('')}>`
  })

  // {% fig caption="…" [link=url] %}…{% endfig %}
  plugin.block('fig', ({ body, args, site: { filters } }) => {
    const text = filters.escape(args.caption)
    const caption = args.link ? `<a href="${filters.escape(args.link)}">${text}</a>` : text
    return `<figure>${body.trim()}<figcaption>${caption}</figcaption></figure>`
  })
})
