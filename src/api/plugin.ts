import type { Data, Logger, MaybePromise, Ordering } from './common.ts'
import type {
  ChainFilter,
  FilterSpec,
  LiquidFilter,
  LiquidFilterOptions,
  Page,
  Payload,
  RenderContext,
} from './render.ts'
import type { FirstPass, SiteSettings, SourcePage, SourceSite } from './source.ts'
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
  markdown(name: string, run: ChainFilter): void
  liquidFilter(name: string, run: LiquidFilter, options?: LiquidFilterOptions): void
  tag(name: string, run: (tag: Tag) => unknown, options?: TagOptions): void
  block(name: string, run: (block: Block) => unknown, options?: BlockOptions): void
  generator(run: (site: SourceSite) => unknown, options?: Ordering): void
  command(name: string, spec: CommandSpec, run: (site: SourceSite, call: CommandCall) => unknown): void
  /** Runs the hooks of an owner of the plugin's own. */
  trigger(owner: string, event: string, ...args: unknown[]): Promise<void>
}

export interface HookOptions extends Ordering {
  /** With `false`, `edgewick dev` keeps the hook as it was first loaded. */
  reloadable?: boolean
}

type Owners = string | string[]

export interface AddHook {
  (
    owner: 'loader',
    event: 'pre_setup' | 'post_setup' | 'pre_reload' | 'post_reload',
    run: (site: SiteSettings) => unknown,
    options?: HookOptions,
  ): void
  (owner: 'site', event: 'after_init' | 'pre_reload', run: (site: SiteSettings) => unknown, options?: HookOptions): void
  (
    owner: 'site',
    event: 'after_reset' | 'after_soft_reset' | 'pre_read' | 'post_read' | 'pre_render' | 'post_write' | 'post_reload',
    run: (site: SourceSite) => unknown,
    options?: HookOptions,
  ): void
  (
    owner: 'site',
    event: 'post_render',
    run: (site: SourceSite, pass: FirstPass) => unknown,
    options?: HookOptions,
  ): void
  /** `files` are the absolute paths that are about to be deleted. One that is taken out of the list stays. */
  (owner: 'clean', event: 'on_obsolete', run: (files: string[]) => unknown, options?: HookOptions): void
  (
    owners: Owners,
    event: 'post_init' | 'post_read',
    run: (page: SourcePage, site: SourceSite) => unknown,
    options?: HookOptions,
  ): void
  (
    owners: Owners,
    event: 'pre_render',
    run: (page: Page, payload: Payload, context: RenderContext) => unknown,
    options?: HookOptions,
  ): void
  (
    owners: Owners,
    event: 'post_convert' | 'post_render' | 'post_write',
    run: (page: Page, context: RenderContext) => unknown,
    options?: HookOptions,
  ): void
  /** For an owner that a plugin triggers. */
  <Args extends unknown[]>(owners: Owners, event: string, run: (...args: Args) => unknown, options?: HookOptions): void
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
