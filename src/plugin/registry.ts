import { insertByRank, rankOf } from '../api/priority.ts'
import type { Data } from '../api/types.ts'
import { Chain } from '../chain/chain.ts'
import { defaultFilters } from '../chain/default-filters.ts'
import { Hooks } from '../chain/hooks.ts'
import { LiquidEngine } from '../liquid/engine.ts'
import type { TagCompiler } from '../liquid/parser.ts'
import { blockTags, simpleTags } from '../liquid/tags/index.ts'
import type { Log } from '../log.ts'
import { freeze } from '../site/expose.ts'
import { adaptFilter } from './liquid-filter.ts'
import type { PluginModule } from './module.ts'
import { ENGINE, register } from './plugin-api.ts'
import type { Generator, PluginCommand, Registration } from './registration.ts'
import { Routes } from './routes.ts'
import { adaptTag } from './tags/compile.ts'

export type { PluginModule }

/** What only the bundler's own setup has. */
export interface BundlerSetup {
  /** The registrations of retired plugins, which are not set up again. */
  retired: Map<PluginModule, Registration>
  /** Runs once the site's plugins are set up, and before the built-in ones are. */
  beforeBuiltins(hooks: Hooks): Promise<void>
}

/** All that a site's plugins registered. */
export class Registry {
  readonly chain = new Chain()
  readonly hooks: Hooks
  readonly routes = new Routes()
  readonly generators: Generator[] = []
  readonly commands = new Map<string, PluginCommand>()
  /** The Liquid filters that need Node. A page that reaches one is rendered by the bundler. */
  readonly bundleTimeFilters = new Set<string>()
  /** The same for tags and blocks. One that wraps such a tag may call it, and so needs Node too. */
  readonly bundleTimeTags = new Set<string>()
  readonly registrations = new Map<PluginModule, Registration>()
  readonly liquid: LiquidEngine
  /** The latest definition of each tag, for the next one to wrap. */
  readonly #tags = new Map<string, TagCompiler>(Object.entries({ ...simpleTags, ...blockTags }))

  /** Without `bundler` the registry is for rendering, and `config` is frozen, since all requests share it. */
  static async setUp(modules: PluginModule[], config: Data, log: Log, bundler?: BundlerSetup): Promise<Registry> {
    const hooks = new Hooks()
    const done = new Map(bundler?.retired)
    const setUp = async (module: PluginModule): Promise<Registration> => {
      const registration = done.get(module) ?? (await register(module, { config, log, hooks }))
      done.set(module, registration)
      return registration
    }

    const early = new Hooks()
    for (const module of modules.filter(({ file }) => file !== undefined)) {
      for (const hook of hooksOf(module, await setUp(module))) early.add(hook)
    }
    await bundler?.beforeBuiltins(early)

    const registry = new Registry(config, log, hooks)
    for (const module of [{ name: ENGINE, setup: defaultFilters }, ...modules]) {
      registry.#install(module, await setUp(module), config)
    }
    if (registry.chain.conversion('markdown', 'html').filters.some(({ bundleTime }) => bundleTime)) {
      registry.bundleTimeFilters.add('markdownify')
    }
    if (!bundler) freeze(config)
    return registry
  }

  private constructor(config: Data, log: Log, hooks: Hooks) {
    this.liquid = new LiquidEngine(config, (problem) => log.warn(problem))
    this.hooks = hooks
  }

  #install(module: PluginModule, registration: Registration, config: Data): void {
    this.registrations.set(module, registration)
    for (const hook of hooksOf(module, registration)) this.hooks.add(hook)
    if (module.retired) return
    for (const filter of registration.filters) this.chain.add(filter)
    for (const [name, processor] of registration.processors) {
      if (name !== config.markdown) continue
      this.chain.add({ name, from: 'markdown', to: 'html', rank: rankOf('lower'), ...processor })
    }
    for (const { name, run, bundleTime } of registration.liquidFilters) {
      this.liquid.addFilter(name, adaptFilter(name, run, this.liquid))
      if (bundleTime) this.bundleTimeFilters.add(name)
      else this.bundleTimeFilters.delete(name)
    }
    for (const tag of registration.tags) {
      const compile = adaptTag(tag, this.#tags.get(tag.name))
      this.#tags.set(tag.name, compile)
      this.liquid.addTag(tag.name, compile, tag.isBlock)
      for (const name of Object.keys(tag.children ?? {})) this.liquid.childTagNames.add(name).add(`end${name}`)
      if (tag.bundleTime) this.bundleTimeTags.add(tag.name)
    }
    for (const route of registration.routes) this.routes.add(route)
    for (const generator of registration.generators) insertByRank(this.generators, generator)
    for (const command of registration.commands) this.commands.set(command.name, command)
  }
}

function hooksOf(module: PluginModule, { hooks }: Registration): Registration['hooks'] {
  return hooks.filter(({ reloadable }) => !(module.retired && reloadable))
}
