import type { Data, Logger, MaybePromise, Ordering, WhereToRun } from './common.ts'
import type { AddHook } from './hooks.ts'
import type { ChainFilter, FilterSpec, LiquidFilter, LiquidFilterOptions } from './render.ts'
import type { Method, RouteHandler, RouteOptions } from './request.ts'
import type { SourceSite } from './source.ts'
import type { Block, BlockOptions, Tag, TagOptions } from './tags.ts'

/** Runs in the bundler, and again wherever pages render. The runs share no variables. */
export type PluginSetup = (plugin: Plugin) => MaybePromise<unknown>

export interface Plugin {
  /** The package's name, or the file's without its extension. */
  readonly name: string
  /** All of `_config.yml`. */
  readonly config: Data
  /** The section of `_config.yml` that has the plugin's name. */
  readonly options: Data
  readonly log: Logger
  readonly hook: AddHook
  filter(spec: FilterSpec, run: ChainFilter): void
  /** A Markdown processor, which takes the default one's place when `_config.yml` says `markdown: name`. */
  markdown(name: string, run: ChainFilter, options?: WhereToRun): void
  liquidFilter(name: string, run: LiquidFilter, options?: LiquidFilterOptions): void
  tag(name: string, run: (tag: Tag) => unknown, options?: TagOptions): void
  block(name: string, run: (block: Block) => unknown, options?: BlockOptions): void
  generator(run: (site: SourceSite) => unknown, options?: Ordering): void
  command(name: string, spec: CommandSpec, run: (site: SourceSite, call: CommandCall) => unknown): void
  /** Answers requests in the Worker. `path` is a pattern as in Hono, below the `baseurl`. */
  route<Path extends string>(
    method: Method | Method[],
    path: Path,
    run: RouteHandler<Path>,
    options?: RouteOptions,
  ): void
  /** Runs the hooks of an owner of the plugin's own. */
  trigger(owner: string, event: string, ...args: unknown[]): Promise<void>
}

export interface CommandSpec {
  description: string
  /** Each with its help, as in `{ '<tag>': 'the tag to count' }`. All are required, and come before SITE. */
  arguments?: Record<string, string>
  /** Each with its help, as in `{ '--json': 'print JSON', '-n, --top <count>': 'how many to list' }`. */
  options?: Record<string, string>
}

export interface CommandCall {
  readonly args: string[]
  /** By long name, in camel case. */
  readonly options: Record<string, string | boolean | undefined>
}
