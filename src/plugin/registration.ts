import type { ChainFilter, CommandCall, CommandSpec, LiquidFilter, SourceSite } from '../api/types.ts'
import type { Filter } from '../chain/chain.ts'
import { type Hook, isResponseHook } from '../chain/hooks.ts'
import type { Place, Problem } from '../errors.ts'
import type { PluginModule } from './module.ts'
import type { PluginRoute } from './routes.ts'
import type { Registrar } from './slips.ts'
import type { TagDefinition } from './tags/definition.ts'

export interface Generator {
  rank: number
  run(site: SourceSite): unknown
}

export interface PluginCommand extends CommandSpec {
  name: string
  run(site: SourceSite, call: CommandCall): unknown
}

/** Where a plugin's compiled code registers a callback. */
export interface RegisteringCall {
  position: string
  registrar: Registrar
  /** The Worker never calls it. */
  inBundler: boolean
}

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
  readonly calls: RegisteringCall[] = []
  /** What it asked for in vain. The bundler reports these, once. */
  readonly slips: Problem[] = []

  constructor(module: PluginModule) {
    this.module = module
  }

  /** What it does that a static site cannot. */
  get requestTimeWork(): string[] {
    return [
      ...this.routes.map(({ methods, path }) => `the route ${methods} ${path}`),
      ...this.hooks.filter(({ owners, event }) => isResponseHook(owners, event)).map(({ description }) => description),
    ]
  }

  /** `message` goes on from the plugin's name. */
  problem({ message, remedy }: Problem, place?: Place): Problem {
    return { file: this.module.file, ...place, message: `The plugin ${this.module.name} ${message}`, remedy }
  }

  /** Some of its code runs while the Worker renders a page. */
  get rendersLazily(): boolean {
    const inTemplates = [...this.filters, ...this.processors.values(), ...this.liquidFilters, ...this.tags]
    return this.hooks.some(({ atRenderTime }) => atRenderTime) || inTemplates.some(({ bundleTime }) => !bundleTime)
  }
}
