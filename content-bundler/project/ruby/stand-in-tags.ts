import type { Block, Plugin, Tag, TemplateContext } from '../../../src/api/types.ts'
import type { Place } from '../../../src/errors.ts'
import { FilterCall } from '../../../src/plugin/liquid-filter.ts'
import { TagCall } from '../../../src/plugin/tags/call.ts'
import { TemplatePlace } from '../../../src/plugin/tags/template-place.ts'
import { countLines, lstrip, rstrip } from '../../../src/values/strings.ts'
import type { Hash } from '../../../src/values/types.ts'
import type { Hosts } from './hosts.ts'
import type { Offers } from './offers.ts'

export function addTagsAndFilters(plugin: Plugin, { tags, filters }: Offers, ruby: Hosts): void {
  for (const { name, is_block, place } of tags.filter((tag) => /^\w+$/.test(tag.name))) {
    const run = (tag: Tag): Promise<unknown> => {
      const { file, ...details } = asWritten(tag)
      const context = TemplatePlace.contextOf(tag)
      return ruby.render({ what: `the tag "${name}"`, place }, 'tag', { name, ...details }, { context, file })
    }
    if (is_block) plugin.block(name, run, { bundleTime: true, parse: false, render: false })
    else plugin.tag(name, run, { bundleTime: true, parse: false })
  }
  for (const [name, place] of Object.entries(filters)) {
    const run = async function (this: TemplateContext): Promise<unknown> {
      const [context, args] = [TemplatePlace.contextOf(this), FilterCall.valuesOf(this)]
      const reply = await ruby.render({ what: `the filter "${name}"`, place }, 'filter', { name, args }, { context })
      const [result, changedInput] = reply as unknown[]
      if (changedInput) FilterCall.replaceInput(this, changedInput)
      return result
    }
    plugin.liquidFilter(name, run, { bundleTime: true })
  }
}

/** Ruby's Liquid leaves the space at the end of a tag's markup, and trims a body by the hyphens around it. */
function asWritten(tag: Tag): Hash & Place {
  const { source, delimiters } = TagCall.usageOf(tag)
  const [{ file, line = 1 }, [opener = '', closer], { body }] = [source, delimiters, tag as Block]
  const markup = /^\{%-?\s*\w+\s*(.*?)-?%\}$/s.exec(opener)?.[1] ?? ''
  if (closer === undefined) return { file, line, markup }
  const start = opener.endsWith('-%}') ? lstrip(body) : body
  const skipped = opener + body.slice(0, body.length - start.length)
  const text = closer.startsWith('{%-') ? rstrip(start) : start
  return { file, line, markup, body: { text, line: line + countLines(skipped, 0, skipped.length) } }
}
