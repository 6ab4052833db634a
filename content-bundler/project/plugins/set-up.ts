import type { Data, SiteSettings } from '../../../src/api/types.ts'
import type { Log } from '../../../src/log.ts'
import { markdownWarning } from '../../../src/markdown/index.ts'
import type { Registration } from '../../../src/plugin/registration.ts'
import { Registry } from '../../../src/plugin/registry.ts'
import { toText } from '../../../src/values/text.ts'
import type { LoadedPlugin } from '../loaded-plugin.ts'
import { idleHooks } from './idle-hooks.ts'
import { supervisor } from './supervise.ts'

export interface SetUp {
  plugins: LoadedPlugin[]
  registry: Registry
}

/** Sets the plugins up in the bundler, with the `loader` hooks around it. `previous` are those that they replace. */
export async function setUpPlugins(
  loaded: LoadedPlugin[],
  { root, settings, log }: { root: string; settings: SiteSettings; log: Log },
  previous?: SetUp,
): Promise<SetUp> {
  const retired = retire(previous)
  const retiredHooksOf = (name: string): string[] =>
    [...retired].flatMap(([plugin, registration]) => (plugin.name === name ? lastingHooksOf(registration) : []))
  const current = loaded.map((plugin) => ({
    ...plugin,
    retiredHooks: retiredHooksOf(plugin.name),
    code: typeof plugin.module === 'object' ? plugin.module.code : undefined,
    supervise: plugin.file === undefined ? undefined : supervisor(plugin.name, root, log),
  }))
  const plugins = [...retired.keys(), ...current]
  const registry = await Registry.setUp(plugins, settings.config, log, {
    retired,
    beforeBuiltins: (hooks) => hooks.trigger(['loader'], 'pre_setup', settings),
  })
  for (const plugin of current) {
    const registration = registry.registrations.get(plugin) as Registration
    log.debug(`The plugin ${plugin.name} registers ${Object.keys(registration.lines).join(', ') || 'nothing'}.`)
    for (const slip of registration.slips) log.warn(slip)
    const atRequestTime = registration.requestTimeWork.length > 0 || undefined
    Object.assign(plugin, { lines: registration.lines, atRequestTime }, forWorker(plugin, registration))
  }
  await registry.hooks.trigger(['loader'], 'post_setup', settings)
  await registry.hooks.trigger(['site'], 'after_init', settings)
  for (const problem of idleHooks(plugins, registry, settings.config)) log.warn(problem)
  warnOfUnknownProcessor(settings.config, registry, log)
  return { plugins, registry }
}

const lastingHooksOf = ({ hooks }: Registration): string[] =>
  hooks.filter(({ reloadable }) => !reloadable).map(({ description }) => description)

/** The plugins that have hooks with `reloadable: false`. Copies, so that the previous project stays as it is. */
function retire(previous: SetUp | undefined): Map<LoadedPlugin, Registration> {
  const retired = new Map<LoadedPlugin, Registration>()
  for (const plugin of previous?.plugins ?? []) {
    const registration = previous?.registry.registrations.get(plugin) as Registration
    const lasting = registration.hooks.filter(({ reloadable }) => !reloadable)
    const module = lasting.some(({ atRenderTime }) => atRenderTime) ? plugin.module : undefined
    if (lasting.length > 0) retired.set({ ...plugin, module, standIn: undefined, retired: true }, registration)
  }
  return retired
}

/** A plugin whose code stays out of the Worker cannot break it, whatever it imports, and costs it nothing. */
function forWorker(
  { module }: LoadedPlugin,
  { tags, processors, filters, liquidFilters, routes, calls, rendersLazily }: Registration,
): Pick<LoadedPlugin, 'module' | 'standIn'> {
  const inTemplates = [...filters, ...processors.values(), ...liquidFilters, ...tags]
  if (typeof module === 'string') return { module }
  if (rendersLazily || routes.length > 0) return { module: module && { ...module, calls } }
  const standIn = {
    filters,
    processors: [...processors.keys()],
    liquidFilters: liquidFilters.map(({ name }) => name),
    tags: tags.map(({ name, isBlock, parse, render, children }) => ({ name, isBlock, parse, render, children })),
  }
  return { module: undefined, standIn: inTemplates.length > 0 ? standIn : undefined }
}

function warnOfUnknownProcessor(config: Data, { registrations }: Registry, log: Log): void {
  const isDefined = [...registrations.values()].some(({ processors }) => processors.has(toText(config.markdown)))
  const message = isDefined ? undefined : markdownWarning(config)
  if (message) log.warn({ file: '_config.yml', message, remedy: 'Or add a plugin that defines it.' })
}
