import type { Page, Plugin, RenderContext, SourceSite } from '../../../src/api/types.ts'
import { PluginContext } from '../../../src/plugin/render-context.ts'
import { toPlainHash } from '../../../src/values/types.ts'
import type { Hosts } from './hosts.ts'
import type { Offers } from './offers.ts'

import { addCommand } from './stand-in-commands.ts'
import { addConverters } from './stand-in-converters.ts'
import { addTagsAndFilters } from './stand-in-tags.ts'

const JEKYLLS_NORMAL_PRIORITY = 20

/** Registers a stand-in for each thing that Ruby offers. */
export function addStandIns(plugin: Plugin, offers: Offers, ruby: Hosts): void {
  addTagsAndFilters(plugin, offers, ruby)
  addConverters(plugin, offers, ruby)
  addPageHooks(plugin, offers, ruby)
  addStages(plugin, offers, ruby)
  for (const command of offers.commands) addCommand(plugin, command, ruby)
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
      await ruby.render({ what: `a ${event} hook`, place: first.place }, 'hook', { event }, { host, texts })
    }
    const priority = Math.max(...hooks.map((hook) => hook.priority)) - JEKYLLS_NORMAL_PRIORITY
    plugin.hook([...new Set(hooks.map(({ owner }) => owner))], event, run, { bundleTime: true, priority })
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
