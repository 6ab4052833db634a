import type {
  Block,
  FilterContext,
  Page,
  Plugin,
  Priority,
  RenderContext,
  SourceSite,
  Tag,
  TemplateContext,
} from '../../../src/api/types.ts'
import type { Place } from '../../../src/errors.ts'
import { FilterCall } from '../../../src/plugin/liquid-filter.ts'
import { PluginContext } from '../../../src/plugin/render-context.ts'
import { TagHost } from '../../../src/plugin/tag-host.ts'
import { TagCall } from '../../../src/plugin/tags/call.ts'
import { TemplatePlace } from '../../../src/plugin/tags/template-place.ts'
import { countLines, lstrip, rstrip } from '../../../src/values/strings.ts'
import { toText } from '../../../src/values/text.ts'
import { type Hash, toPlainHash } from '../../../src/values/types.ts'
import type { Callback } from './failures.ts'
import type { Caller, RubyHost } from './host.ts'

/** What the plugins have registered, from lib/edgewick/loading.rb. */
export interface Offers {
  tags: { name: string; is_block: boolean; place: Place }[]
  filters: Record<string, Place>
  hooks: { owner: string; event: string; priority: number; is_early: boolean; place: Place }[]
  generators: { name: string; priority: Priority; place: Place }[]
  conversions: { extension: string; output: string; place: Place }[]
  own_markdown: boolean
  /** They have changed the classes of pages, and so perhaps each page. */
  changes_all_pages: boolean
  commands: RubyCommand[]
}

interface RubyCommand {
  name: string
  description: string
  options: { key: string; spellings: string[]; help: string; is_list: boolean }[]
}

export interface Hosts {
  readonly main: RubyHost
  of(site: SourceSite): RubyHost
  rendering(host: TagHost): RubyHost
}

function render(ruby: Hosts, callback: Callback, name: string, details: Hash, caller: Caller): Promise<unknown> {
  const host = 'host' in caller ? caller.host : TagHost.of(caller.context)
  return ruby.rendering(host).render(callback, name, details, caller)
}

const IN_NODE = { bundleTime: true }
const JEKYLLS_NORMAL_PRIORITY = 20

/** Registers a stand-in for each thing that Ruby offers. */
export function addStandIns(plugin: Plugin, offers: Offers, ruby: Hosts): void {
  addTagsAndFilters(plugin, offers, ruby)
  addConverters(plugin, offers, ruby)
  addPageHooks(plugin, offers, ruby)
  addStages(plugin, offers, ruby)
  for (const command of offers.commands) addCommand(plugin, command, ruby)
}

function addTagsAndFilters(plugin: Plugin, { tags, filters }: Offers, ruby: Hosts): void {
  for (const { name, is_block, place } of tags.filter((tag) => /^\w+$/.test(tag.name))) {
    const run = (tag: Tag): Promise<unknown> => {
      const { file, ...details } = asWritten(tag)
      const context = TemplatePlace.contextOf(tag)
      return render(ruby, { what: `the tag "${name}"`, place }, 'tag', { name, ...details }, { context, file })
    }
    if (is_block) plugin.block(name, run, { ...IN_NODE, parse: false, render: false })
    else plugin.tag(name, run, { ...IN_NODE, parse: false })
  }
  for (const [name, place] of Object.entries(filters)) {
    const run = async function (this: TemplateContext): Promise<unknown> {
      const [context, args] = [TemplatePlace.contextOf(this), FilterCall.valuesOf(this)]
      const reply = await render(ruby, { what: `the filter "${name}"`, place }, 'filter', { name, args }, { context })
      const [result, changedInput] = reply as unknown[]
      if (changedInput) FilterCall.replaceInput(this, changedInput)
      return result
    }
    plugin.liquidFilter(name, run, IN_NODE)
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

function addConverters(plugin: Plugin, { conversions, own_markdown }: Offers, ruby: Hosts): void {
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
      return render(ruby, { what: 'a converter', place }, 'convert', details, { host }).then(toText)
    }
    const spec = { ...IN_NODE, name: 'ruby', priority: 'high' as const }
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
    return render(ruby, { what: 'Markdown', place: {} }, 'markdown', { content }, { host }).then(toText)
  }
  plugin.markdown(toText(plugin.config.markdown), convert, IN_NODE)
}

/** One stand-in for each event. Ruby keeps its own hooks in Jekyll's order. */
function addPageHooks(plugin: Plugin, offers: Offers, ruby: Hosts): void {
  const owners = ['pages', 'documents', ...Object.keys(toPlainHash(plugin.config.collections))]
  for (const event of ['pre_render', 'post_convert', 'post_render']) {
    const hooks = offers.hooks.filter(
      (hook) => hook.event === event && !hook.is_early && hook.owner !== 'site' && owners.includes(hook.owner),
    )
    const [first] = hooks
    if (!first) continue
    const run = async (page: Page, ...rest: unknown[]): Promise<void> => {
      const texts = event === 'post_render' ? { output: page.output } : { content: page.content }
      const host = PluginContext.hostOf(rest.at(-1) as RenderContext)
      await render(ruby, { what: `a ${event} hook`, place: first.place }, 'hook', { event }, { host, texts })
    }
    const priority = Math.max(...hooks.map((hook) => hook.priority)) - JEKYLLS_NORMAL_PRIORITY
    plugin.hook([...new Set(hooks.map(({ owner }) => owner))], event, run, { ...IN_NODE, priority })
  }
}

function addStages(plugin: Plugin, { hooks, generators, changes_all_pages }: Offers, ruby: Hosts): void {
  const hookFor = (...events: string[]) => hooks.find(({ event }) => events.includes(event))
  const stage = (site: SourceSite, name: string, ...events: string[]): Promise<void> =>
    ruby.of(site).runStage({ what: `a ${name} hook`, place: hookFor(name, ...events)?.place ?? {} }, name)

  plugin.hook('site', 'after_reset', (site) => ruby.of(site).begin(site), { priority: 'highest' })
  if (hookFor('after_reset')) plugin.hook('site', 'after_reset', (site) => stage(site, 'after_reset'))
  if (changes_all_pages || hookFor('post_init', 'post_read')) {
    plugin.hook('site', 'post_read', (site) => stage(site, 'post_read', 'post_init'), { priority: 'higher' })
  }
  for (const [index, { name, priority, place }] of generators.entries()) {
    plugin.generator(
      (site) => ruby.of(site).runStage({ what: `the generator ${name}`, place }, 'generate', { index }),
      { priority },
    )
  }
  plugin.hook('site', 'pre_render', (site) => stage(site, 'pre_render').then(() => ruby.of(site).finishReading()), {
    priority: 'lower',
  })
  plugin.hook('site', 'post_write', (site) => ruby.main.writeToDestination(site))
  const cleaning = hookFor('on_obsolete')
  if (cleaning) plugin.hook('clean', 'on_obsolete', (files) => ruby.main.spareFiles(files, cleaning.place))
}

function addCommand(plugin: Plugin, { name, description, options }: RubyCommand, ruby: Hosts): void {
  const flags = options.map(({ key, spellings, help, is_list }) => {
    const names = spellings.map((spelling) => spelling.replace('[no-]', '').split(/[ =]/)[0] as string)
    const value = spellings.some((spelling) => /[ =]/.test(spelling)) ? ' <value>' : ''
    const long = (names.at(-1) ?? '').replace(/^-+/, '').replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())
    return { key, help, is_list, long, spelling: names.join(', ') + value }
  })
  const spec = {
    description,
    takesAnyWords: true,
    options: Object.fromEntries(flags.map(({ spelling, help }) => [spelling, help])),
  }
  plugin.command(name, spec, (_, call) => {
    const given = flags.flatMap(({ key, long, is_list }) => {
      const value = call.options[long]
      return value === undefined ? [] : [[key, is_list ? toText(value).split(',') : value]]
    })
    const details = { name, args: call.args, options: Object.fromEntries(given) }
    return ruby.main.runStage({ what: `the command "${name}"`, place: {} }, 'command', details)
  })
}
