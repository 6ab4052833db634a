import { rankOf } from '../api/priority.ts'
import type {
  Block,
  BlockOptions,
  ChainFilter,
  CommandCall,
  CommandSpec,
  Data,
  HookOptions,
  LiquidFilter,
  Method,
  Plugin,
  RouteHandler,
  SourceSite,
} from '../api/types.ts'
import { assertValidFormats, type Filter } from '../chain/chain.ts'
import {
  assertHasEvent,
  eventsOf,
  type Hook,
  type Hooks,
  isResponseHook,
  isSiteWide,
  runsAtRenderTime,
} from '../chain/hooks.ts'
import { SiteError } from '../errors.ts'
import type { Log } from '../log.ts'
import { toPlainHash, valueAt } from '../values/types.ts'
import { type Culprit, guarded, supervised } from './failure.ts'
import { loggerFor } from './logger.ts'
import type { PluginModule } from './module.ts'
import { assertValidRoute, givingResponse, type PluginRoute } from './routes.ts'
import type { TagDefinition } from './tags/definition.ts'

export interface Generator {
  rank: number
  run(site: SourceSite): unknown
}

export interface PluginCommand extends CommandSpec {
  name: string
  run(site: SourceSite, call: CommandCall): unknown
}

export interface Setting {
  config: Data
  log: Log
  /** Those of all plugins. */
  hooks: Hooks
}

type Traits = Pick<Culprit, 'isSiteWide' | 'bundleTime'>

/** What one plugin asked for while it was set up. */
export class Registration {
  readonly module: PluginModule
  readonly filters: Filter[] = []
  readonly processors = new Map<string, { run: ChainFilter; bundleTime: boolean }>()
  readonly liquidFilters: { name: string; run: LiquidFilter; bundleTime: boolean }[] = []
  readonly tags: TagDefinition[] = []
  readonly hooks: Hook[] = []
  readonly routes: PluginRoute[] = []
  readonly generators: Generator[] = []
  readonly commands: PluginCommand[] = []
  /** A description of each thing, with the line that registered it. */
  readonly lines: Record<string, number | undefined> = {}
  #isOpen = true

  static async of(module: PluginModule, setting: Setting): Promise<Registration> {
    const registration = new Registration(module)
    await guarded(module.setup, { module, what: 'its setup', isSiteWide: true })(registration.#api(setting))
    registration.#isOpen = false
    return registration
  }

  private constructor(module: PluginModule) {
    this.module = module
  }

  /** What it does that a static site cannot. */
  get requestTimeWork(): string[] {
    return [
      ...this.routes.map(({ methods, path }) => `the route ${methods} ${path}`),
      ...this.hooks.filter(({ owners, event }) => isResponseHook(owners, event)).map(({ description }) => description),
    ]
  }

  #note(what: string, run: unknown, traits: Traits = {}): Culprit {
    // Something added during one request would be there for the next.
    if (!this.#isOpen) {
      throw new SiteError(`It is too late to register ${what}.`, { remedy: "Do it in the plugin's own function." })
    }
    if (typeof run !== 'function') throw new SiteError(`No function is given for ${what}.`, { remedy: 'Pass one.' })
    this.lines[what] ??= this.module.placeOf?.(new Error())?.line
    return { module: this.module, what, ...traits }
  }

  #guard<This, Args extends unknown[], Result>(
    what: string,
    run: (this: This, ...args: Args) => Result,
    traits?: Traits,
  ): (this: This, ...args: Args) => Result {
    const culprit = this.#note(what, run, traits)
    return this.module.name === ENGINE ? run : guarded(run, culprit)
  }

  #api({ config, log, hooks }: Setting): Plugin {
    const { name: pluginName, retiredHooks = [] } = this.module
    const addTag = (name: string, run: (block: Block) => unknown, options: BlockOptions, isBlock: boolean): void => {
      const culprit = this.#note(`the ${isBlock ? 'block' : 'tag'} "${name}"`, run, { bundleTime: options.bundleTime })
      for (const tagName of [name, ...Object.keys(options.children ?? {})]) assertTagName(tagName)
      this.tags.push({ ...options, name, isBlock, run: supervised(run, culprit), culprit, log })
    }
    return {
      name: pluginName,
      config,
      get options() {
        return toPlainHash(valueAt(config, pluginName))
      },
      log: loggerFor(pluginName, log),
      filter: (spec, run) => {
        const named = { ...spec, name: spec.name ?? pluginName, rank: rankOf(spec.priority) }
        assertValidFormats(named)
        const what = `the filter ${spec.from} → ${spec.to}`
        this.filters.push({ ...named, run: this.#guard(what, run, { bundleTime: spec.bundleTime }) })
      },
      markdown: (name, run, { bundleTime = false } = {}) => {
        const what = `the Markdown processor "${name}"`
        this.processors.set(name, { bundleTime, run: this.#guard(what, run, { bundleTime }) })
      },
      liquidFilter: (name, run, { bundleTime = false } = {}) => {
        const what = `the Liquid filter "${name}"`
        this.liquidFilters.push({ name, bundleTime, run: this.#guard(what, run, { bundleTime }) })
      },
      tag: (name, run, { parse, bundleTime } = {}) => addTag(name, run, { parse, bundleTime }, false),
      block: (name, run, options = {}) => addTag(name, run, options, true),
      generator: (run, { priority } = {}) =>
        void this.generators.push({
          rank: rankOf(priority),
          run: this.#guard('a generator', run, { isSiteWide: true }),
        }),
      command: (name, spec, run) =>
        void this.commands.push({
          ...spec,
          name,
          run: this.#guard(`the command "${name}"`, run, { isSiteWide: true }),
        }),
      route: (method, path, run, { cache } = {}) => {
        const methods = [method].flat().map((each) => String(each).toUpperCase() as Method)
        assertValidRoute({ methods, path, cache })
        const handler = givingResponse(run as RouteHandler)
        this.routes.push({ methods, path, cache, run: this.#guard(`the route ${methods} ${path}`, handler) })
      },
      hook: (owner: string | string[], event: string, run: (...args: never[]) => unknown, options?: HookOptions) => {
        const owners = [owner].flat()
        const { reloadable = true, bundleTime = false, priority } = options ?? {}
        for (const each of owners) assertHasEvent(each, event, config)
        if (bundleTime && isResponseHook(owners, event)) {
          throw new SiteError('A requests:response hook cannot run in the bundler.', { remedy: 'Remove "bundleTime".' })
        }
        const description = `the hook ${owners.join(',')}:${event}`
        const hook = this.#guard(description, run as Hook['run'], { isSiteWide: owners.every(isSiteWide), bundleTime })
        if (!reloadable && retiredHooks.includes(description)) return
        const [rank, atRenderTime] = [rankOf(priority), !bundleTime && runsAtRenderTime(owners, event, config)]
        this.hooks.push({ owners, event, description, reloadable, rank, atRenderTime, bundleTime, run: hook })
      },
      trigger: (owner, event, ...args) => {
        if (!this.#isOpen && !eventsOf(owner, config)) return hooks.trigger([owner], event, ...args)
        throw new SiteError(`The plugin cannot trigger ${owner}:${event}.`, {
          remedy: 'Trigger an owner of its own, from a callback: no hook is in place during setup.',
        })
      },
    }
  }
}

/** The name under which the default filters are registered. Their errors are the site's, and no plugin's. */
export const ENGINE = 'edgewick'

function assertTagName(name: string): void {
  if (/^\w+$/.test(name)) return
  throw new SiteError(`"${name}" cannot be the name of a tag.`, { remedy: 'Use letters, digits and underscores.' })
}
