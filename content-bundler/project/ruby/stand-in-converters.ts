import type { FilterContext, Plugin } from '../../../src/api/types.ts'
import { PluginContext } from '../../../src/plugin/render-context.ts'
import { toText } from '../../../src/values/text.ts'
import type { Hosts } from './hosts.ts'
import type { Offers } from './offers.ts'

export function addConverters(plugin: Plugin, { conversions, own_markdown }: Offers, ruby: Hosts): void {
  const markdownExtensions = toText(plugin.config.markdown_ext).split(/[\s,]+/)
  const formatOf = (extension: string): string => {
    const name = extension.replace(/^\./, '').toLowerCase()
    return markdownExtensions.includes(name) ? 'markdown' : name
  }
  const byFormat = new Map(conversions.map((conversion) => [formatOf(conversion.extension), conversion]))
  for (const [from, { output, place }] of byFormat) {
    const convert = (content: string, context: FilterContext): Promise<string> => {
      const details = { content, extension: /\.[^./]*$/.exec(context.page.path)?.[0] ?? '' }
      const host = PluginContext.hostOf(context)
      return ruby.render({ what: 'a converter', place }, 'convert', details, { host }).then(toText)
    }
    const spec = { bundleTime: true, name: 'ruby', priority: 'high' as const }
    const to = formatOf(output)
    if (from !== 'markdown') plugin.filter({ ...spec, from, to, extensions: [from] }, convert)
    else {
      // Pages take the longest way through the chain. `markdownify` takes the direct one, and in Jekyll too meets no converter.
      plugin.filter({ ...spec, from, to: 'converted' }, convert)
      plugin.filter({ ...spec, from: 'converted', to }, (content) => content)
    }
  }
  if (!own_markdown) return
  const convert = (content: string, context: FilterContext): Promise<string> => {
    const host = PluginContext.hostOf(context)
    return ruby.render({ what: 'Markdown', place: {} }, 'markdown', { content }, { host }).then(toText)
  }
  plugin.markdown(toText(plugin.config.markdown), convert, { bundleTime: true })
}
