import type { Data, MaybePromise, Ordering, TextFilters, WhereToRun } from './common.ts'

export interface FilterSpec extends Ordering, WhereToRun {
  /** A format, `type` or `type.subtype`, or `*` for any. */
  from: string
  /** A format, or `*` for the input's subtype. */
  to: string
  /** File extensions, without the dot, that mean the format `from`. */
  extensions?: string[]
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

export type LiquidFilter = (this: TemplateContext, input: unknown, ...args: unknown[]) => unknown

export interface LiquidFilterOptions extends WhereToRun {}

/** The variables that the page's templates get. A change, or a further key, lasts for this render. */
export interface Payload extends Data {
  /** The same as `page.data`. */
  page: Data
  /** The configuration. Its keys can be set; the values under them are frozen. */
  site: Data
  paginator: Data | undefined
}

/** What a plugin has while a page renders. */
export interface RenderContext {
  readonly page: Page
  readonly site: Site
  /** Renders a template of its own, which sees `site`, `page` and the `variables`. */
  renderLiquid(source: string, options?: { variables?: Data; file?: string; line?: number }): Promise<string>
  renderMarkdown(text: string): Promise<string>
}

/** What a tag or a Liquid filter has of the template that it stands in. */
export interface TemplateContext extends RenderContext {
  /** The value of a Liquid expression, which may have filters, at this place. */
  evaluate(expression: string): Promise<unknown>
  /** The variables that the template has assigned, and those of the loops and the include that this place is in. */
  scopes(): Promise<{ assigned: Data; local: Data }>
  /** As `{% assign %}` does. */
  assign(name: string, value: unknown): void
  /**
   * Renders Liquid at this place, with its variables. With `cache`, pages share the result for as long as all
   * that it reads is the same, and what it assigns stays inside.
   */
  expand(source: string, options?: { cache?: boolean }): Promise<string>
}

/** The page being rendered. Changes last for this render only. */
export interface Page {
  readonly path: string
  /** Relative to the source. */
  readonly file: string
  /** The line of the file on which the content starts. */
  readonly line: number
  readonly url: string
  /** With its dot. */
  readonly outputExtension: string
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
  /** Frozen, because all requests share it. */
  readonly config: Data
  readonly time: Date
  /** `JEKYLL_ENV`. */
  readonly environment: string
  /** The Jekyll whose behaviour the site gets, as `jekyll.version` gives it. */
  readonly jekyllVersion: string
  readonly filters: TextFilters
  /** What a template gets for `site[key]`, followed by further keys: `read('data', 'authors')`. */
  read(...keys: (string | number)[]): Promise<unknown>
  /** Loads the documents in a value taken from a page's data. */
  load(value: unknown): Promise<unknown>
  layout(name: string): Promise<Layout | undefined>
  /** The text of a static file, an include, or any file that was passed to `packFile` in the bundler. */
  readFile(path: string): Promise<string | undefined>
}
