import { Chain } from '../chain/chain.ts'
import { defaultFilters } from '../chain/default-filters.ts'
import { LiquidEngine } from '../liquid/engine.ts'
import type { Log } from '../log.ts'
import type { Data, Ordering, Plugin, PluginSetup, SourceSite } from './api.ts'
import { type Hook, Hooks } from './hooks.ts'
import { adaptFilter, adaptTag } from './liquid.ts'
import { insertByRank, rankOf } from './priority.ts'

export interface PluginModule {
  name: string
  setup: PluginSetup
}

/** All that a site's plugins registered. */
export class Registry {
  readonly chain = new Chain()
  readonly hooks = new Hooks()
  readonly generators: { rank: number; run(site: SourceSite): unknown }[] = []
  readonly liquid: LiquidEngine

  static async setUp(modules: PluginModule[], config: Data, log: Log): Promise<Registry> {
    const registry = new Registry(config, log)
    for (const { name, setup } of [{ name: 'edgewick', setup: defaultFilters }, ...modules]) {
      await setup(registry.#apiFor(name, config, log))
    }
    return registry
  }

  private constructor(config: Data, log: Log) {
    this.liquid = new LiquidEngine(config, (problem) => log.warn(problem))
  }

  #apiFor(name: string, config: Data, log: Log): Plugin {
    return {
      name,
      config,
      log: {
        debug: (message) => log.debug(`${name}: ${message}`),
        info: (message) => log.info(`${name}: ${message}`),
        warn: (message) => log.warn({ message: `${name}: ${message}` }),
      },
      filter: (spec, run) => this.chain.add({ ...spec, name: spec.name ?? name, rank: rankOf(spec.priority), run }),
      liquidFilter: (filterName, run) => this.liquid.addFilter(filterName, adaptFilter(filterName, run)),
      tag: (tagName, run) => this.liquid.addTag(tagName, adaptTag(run, false), false),
      block: (tagName, run) => this.liquid.addTag(tagName, adaptTag(run, true), true),
      hook: (owners: string | string[], event: string, run: (...args: never[]) => unknown, options?: Ordering) =>
        this.hooks.add({ owners: [owners].flat(), event, rank: rankOf(options?.priority), run: run as Hook['run'] }),
      generator: (run, options) => insertByRank(this.generators, { rank: rankOf(options?.priority), run }),
    }
  }
}
