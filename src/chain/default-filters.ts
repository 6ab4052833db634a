import type { Data, FilterContext, Layout, Page, Plugin } from '../api/types.ts'
import { SiteError } from '../errors.ts'
import { RENDER_LIMITS } from '../limits.ts'
import { hasLiquid } from '../liquid/engine.ts'
import { createMarkdown, type Markdown } from '../markdown/index.ts'
import { deepMerge } from '../values/merge.ts'
import { toText } from '../values/text.ts'
import { isTruthy } from '../values/types.ts'

export function defaultFilters(plugin: Plugin): void {
  plugin.filter({ name: 'liquid', from: 'liquid', to: '*', priority: 'lower' }, expandLiquid)

  let markdown: Markdown | undefined
  const extensions = toText(plugin.config.markdown_ext).match(/[^\s,]+/g) ?? []
  plugin.filter({ name: 'markdown', from: 'markdown', to: 'html', priority: 'lower', extensions }, (content) => {
    markdown ??= createMarkdown(plugin.config)
    return markdown.convert(content)
  })

  plugin.filter({ name: 'layout', from: '*', to: 'output', priority: 'lower' }, (content, context) =>
    applyLayouts(content, context, plugin),
  )
}

async function expandLiquid(content: string, { page, site, renderLiquid }: FilterContext): Promise<string> {
  if (page.data.render_with_liquid === false || isDataDocument(page)) return content
  if (!hasLiquid(content)) return content
  // An include or a plugin's tag may read it too.
  const layout = /layout|\{%/.test(content) ? await site.layout(toText(page.data.layout)) : undefined
  return renderLiquid(content, { file: page.file, line: page.line, variables: layout && { layout: layout.data } })
}

function isDataDocument(page: Page): boolean {
  return page.collection !== undefined && /\.ya?ml$/.test(page.path)
}

function layoutNameOf(page: Page): string | undefined {
  const isAsset = /\.(?:s[ac]ss|css\.map|coffee)$/i.test(page.path) || isDataDocument(page)
  const { layout } = page.data
  return isAsset || layout === 'none' || layout === null || layout === undefined ? undefined : toText(layout)
}

async function applyLayouts(
  content: string,
  { page, site, renderLiquid }: FilterContext,
  plugin: Plugin,
): Promise<string> {
  const name = layoutNameOf(page)
  if (name === undefined) return content
  let layout: Layout | undefined = await site.layout(name)
  if (!layout) plugin.log.warn(`${page.file} asks for the layout "${name}", which does not exist. It gets none.`)

  const used = new Set<string>()
  let output = content
  let data: Data = {}
  // Jekyll stops without a word at a layout that it has used already.
  while (layout && !used.has(layout.file)) {
    if (used.add(layout.file).size > RENDER_LIMITS.layoutDepth) {
      throw new SiteError(`Layouts are nested more than ${RENDER_LIMITS.layoutDepth} deep.`, {
        file: layout.file,
        remedy: 'Use fewer.',
      })
    }
    data = deepMerge(layout.data, data)
    const { file, line } = layout
    output = await renderLiquid(layout.content, { file, line, variables: { content: output, layout: data } })
    // Here Jekyll checks for a future date, which gives a document without one the site's time.
    if (page.collection !== undefined && !isTruthy(plugin.config.future)) page.data.date ??= site.time
    layout = typeof layout.data.layout === 'string' ? await site.layout(layout.data.layout) : undefined
  }
  return output
}
