import type { Data, Plugin, RenderContext, SourcePage, SourceSite } from '../../api/index.ts'

/** Adds a page with no layout, whose content is written when it is asked for. */
export type AddPage = (site: SourceSite, path: string, data?: Data) => SourcePage

/** Lets a plugin add pages that `write` renders, so that its generator has only to say which there are. */
export function pagesWrittenBy(plugin: Plugin, write: (context: RenderContext) => Promise<string>): AddPage {
  plugin.hook(
    'generated_pages',
    'post_convert',
    async (page, context) => {
      if (page.data.written_by === plugin.name) page.content = await write(context)
    },
    { priority: 'highest' },
  )
  return (site, path, data) => site.addPage({ path, data: { layout: null, ...data, written_by: plugin.name } })
}
