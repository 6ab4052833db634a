import { templateKey } from '../../src/bundle/format.ts'
import type { Site } from '../site/model/site.ts'
import { Reach } from './reach.ts'

type MarkupTest = (markup: string) => boolean

function callsOneOf(tags: string[], filters: string[]): MarkupTest {
  const anyOf = (names: string[]): string => names.map((name) => name.replace(/\W/g, '\\$&')).join('|') || '(?!)'
  // A tag stands after `{%`, or at the start of a line inside `{% liquid %}`.
  const call = new RegExp(String.raw`(?:\{%-?|^)\s*(?:${anyOf(tags)})(?!\w)|\|\s*(?:${anyOf(filters)})(?!\w)`, 'm')
  return (markup) => call.test(markup)
}

/**
 * Gives a test of whether Liquid may call something that needs Node, or nothing if the site has no such thing. A lazy
 * tag or filter counts too, if its plugin's code spells out such a call or the name of an include that makes one.
 */
export function nodeMarkupTest(site: Site): MarkupTest | undefined {
  const { registry, plugins } = site.project
  const [tags, filters] = [[...registry.bundleTimeTags], [...registry.bundleTimeFilters]]
  if (tags.length + filters.length === 0) return undefined
  const direct = new Reach(site, callsOneOf(tags, filters))
  const prefix = templateKey('include', '')
  const includes = [...site.templates.keys()]
    .filter((key) => key.startsWith(prefix) && direct.fromInclude(key))
    .map((key) => key.slice(prefix.length))
  const namesInclude = (text: string): boolean => includes.some((name) => text.includes(name))

  const indirect = { tags: [] as string[], filters: [] as string[] }
  const own = { tags: [] as string[], filters: [] as string[] }
  for (const plugin of plugins) {
    const registration = registry.registrations.get(plugin)
    const code = plugin.code ?? ''
    // Any tag may convert Markdown.
    const mayNeedNode = filters.includes('markdownify') || direct.inText(code) || namesInclude(code)
    const group = mayNeedNode ? indirect : own
    if (!registration || (!mayNeedNode && plugin.file === undefined)) continue
    group.tags.push(...registration.tags.map(({ name }) => name))
    group.filters.push(...registration.liquidFilters.map(({ name }) => name))
  }
  const callsNode = callsOneOf([...tags, ...indirect.tags], [...filters, ...indirect.filters])
  const callsPlugin = callsOneOf(own.tags, own.filters)
  return (markup) => callsNode(markup) || (callsPlugin(markup) && namesInclude(markup))
}
