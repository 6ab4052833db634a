/* The public API. What is here is kept in every later release. */

export type MaybePromise<T> = T | Promise<T>
export type Data = Record<string, unknown>
export type Priority = 'lowest' | 'lower' | 'low' | 'normal' | 'high' | 'higher' | 'highest' | number

/** Runs in the bundler, and again in each Worker isolate. The two share no variables. */
export type PluginSetup = (plugin: Plugin) => MaybePromise<void>

export interface Plugin {
  readonly name: string
  /** All of `_config.yml`. */
  readonly config: Data
  readonly log: Logger
  filter(spec: FilterSpec, run: ChainFilter): void
  liquidFilter(name: string, run: LiquidFilter): void
  tag(name: string, run: (tag: Tag) => unknown): void
  block(name: string, run: (block: Block) => unknown): void
  hook(owner: 'site', event: SiteEvent, run: (site: SourceSite) => unknown, options?: Ordering): void
  hook(
    owners: string | string[],
    event: ReadEvent,
    run: (page: SourcePage, site: SourceSite) => unknown,
    options?: Ordering,
  ): void
  hook(
    owners: string | string[],
    event: 'pre_render',
    run: (page: Page, payload: Data, context: RenderContext) => unknown,
    options?: Ordering,
  ): void
  hook(
    owners: string | string[],
    event: RenderEvent,
    run: (page: Page, context: RenderContext) => unknown,
    options?: Ordering,
  ): void
  generator(run: (site: SourceSite) => unknown, options?: Ordering): void
}

export interface Ordering {
  priority?: Priority
}

export interface Logger {
  debug(message: string): void
  info(message: string): void
  warn(message: string): void
}

export type SiteEvent = 'post_read'
export type ReadEvent = 'post_init' | 'post_read'
export type RenderEvent = 'post_convert' | 'post_render' | 'post_write'

export interface FilterSpec extends Ordering {
  /** A format, `type` or `type.subtype`, or `*` for any. */
  from: string
  /** A format, or `*` for the input's subtype. */
  to: string
  /** File extensions, without the dot, that mean the format `from`. */
  extensions?: string[]
  /** Runs in the bundler, where Node is at hand. */
  bundleTime?: boolean
  /** Shown in errors and by `edgewick explain`. The plugin's name by default. */
  name?: string
}

export type ChainFilter = (content: string, context: FilterContext) => MaybePromise<string>

export interface FilterContext extends RenderContext {
  /** The format that the content is in. */
  readonly format: string
  /** Runs the next best filter for the same conversion. With none left, it gives the content back. */
  next(content?: string): Promise<string>
}

export type LiquidFilter = (this: RenderContext, input: unknown, ...args: unknown[]) => unknown

export interface Tag extends RenderContext {
  readonly name: string
  /** The markup after the tag's name, as written. */
  readonly raw: string
  /** The value of a Liquid expression, which may have filters, where the tag stands. */
  evaluate(expression: string): Promise<unknown>
  /** Renders Liquid where the tag stands, with its variables. */
  expand(source: string): Promise<string>
}

export interface Block extends Tag {
  readonly body: string
}

/** What a plugin has while a page renders. */
export interface RenderContext {
  readonly page: Page
  readonly site: Site
  /** Renders a template of its own, which sees `site`, `page` and the `variables`. */
  renderLiquid(source: string, options?: { variables?: Data; file?: string; line?: number }): Promise<string>
  renderMarkdown(text: string): Promise<string>
}

/** The page being rendered. Changes last for this render only. */
export interface Page {
  readonly path: string
  /** Relative to the source. */
  readonly file: string
  /** The line of the file on which the content starts. */
  readonly line: number
  readonly url: string
  /** Absent for a page outside all collections. */
  readonly collection: string | undefined
  readonly draft: boolean
  readonly data: Data
  /** The source until it is converted; then the result, without layouts. */
  content: string
  /** Empty until the layouts are applied. */
  output: string
}

/** Another page of the site. */
export interface Document {
  readonly path: string
  readonly url: string
  readonly collection: string | undefined
  /** Pass a document that is found in here through `site.load` before reading it. */
  readonly data: Data
  /** What a template gets for `document[key]`: `content`, `excerpt` or `next`, say. */
  read(key: string): Promise<unknown>
}

export interface Layout {
  readonly file: string
  readonly line: number
  readonly data: Data
  readonly content: string
}

/** The site at render time. Its parts are loaded when asked for. */
export interface Site {
  readonly config: Data
  readonly time: Date
  /** `JEKYLL_ENV`. */
  readonly environment: string
  /** What a template gets for `site[key]`, followed by further keys: `read('data', 'authors')`. */
  read(...keys: (string | number)[]): Promise<unknown>
  /** Loads the documents in a value taken from a page's data. */
  load(value: unknown): Promise<unknown>
  layout(name: string): Promise<Layout | undefined>
  /** A file that a generator passed to `packFile`. */
  readFile(path: string): Promise<string | undefined>
}

/** A page or document in the bundler. Changes go into the bundle. */
export interface SourcePage {
  /** As `page.path` gives it. */
  readonly path: string
  /** Relative to the source. */
  readonly file: string
  readonly collection: string | undefined
  /** What `defaults` match with `scope.type`. */
  readonly type: string
  readonly draft: boolean
  readonly generated: boolean
  /** Follows `data.permalink`. */
  readonly url: string
  /** The file that `build` writes, with a leading slash. */
  readonly outputPath: string
  /** What the extension means to the filter chain: `markdown`, `html`, `scss`. */
  readonly sourceFormat: string
  readonly date: Date
  /** May hold other pages. */
  data: Data
  content: string
  /** Templates get it as `paginator`. */
  paginator?: Data
  /** The Worker answers with a 301 to this URL, and the page as its body. */
  redirect?: string
}

export interface SourceFile {
  /** With a leading slash, except in a collection, as in Jekyll. */
  readonly path: string
  /** Relative to the source. */
  readonly file: string
  readonly collection: string | undefined
  readonly url: string
  readonly modifiedTime: Date
  data: Data
}

export interface SourceCollection {
  readonly label: string
  readonly metadata: Data
  docs: SourcePage[]
}

export interface NewPage {
  /** It need not exist. Its extension picks the filters, and with no permalink it gives the URL. */
  path: string
  data?: Data
  content?: string
  /** For `defaults`. `pages` by default. */
  type?: string
  /** Further `:names` for its permalink. */
  placeholders?: Record<string, string>
}

/** The whole site in the bundler. */
export interface SourceSite {
  /** The absolute path of the source folder. */
  readonly source: string
  readonly config: Data
  readonly time: Date
  readonly environment: string
  data: Data
  pages: SourcePage[]
  staticFiles: SourceFile[]
  /** Oldest first. */
  readonly posts: SourcePage[]
  /** The documents of all collections. */
  readonly documents: SourcePage[]
  readonly collections: ReadonlyMap<string, SourceCollection>
  /** Each with its posts, newest first. */
  readonly tags: Map<unknown, SourcePage[]>
  readonly categories: Map<unknown, SourcePage[]>
  readonly layoutNames: string[]
  addPage(page: NewPage): SourcePage
  /** The text of a file in the source, published or not. */
  readFile(path: string): string | undefined
  /** Puts a file into the bundle, for `site.readFile` at render time. It is not published. */
  packFile(path: string): void
}
