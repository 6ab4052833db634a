import type { Data, TextFilters } from './common.ts'

/** A page or document in the bundler. Changes go into the bundle. */
export interface SourcePage {
  /** As `page.path` gives it. */
  readonly path: string
  /** Relative to the source. */
  readonly file: string
  /** The line of the file on which the content starts. */
  readonly line: number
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
  /** Where the content comes from, for errors and `include_relative`. */
  file?: string
  line?: number
}

/** The site before any of its content is read. */
export interface SiteSettings {
  /** The absolute path of the source folder. */
  readonly source: string
  /** Changes go into the bundle. */
  readonly config: Data
  /** `JEKYLL_ENV`. */
  readonly environment: string
}

/** The whole site in the bundler. */
export interface SourceSite extends SiteSettings {
  readonly time: Date
  readonly filters: TextFilters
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
  /** With the default converter. */
  renderMarkdown(text: string): Promise<string>
  /** Whether a path fits one of the patterns, by the rules of `include:` and `exclude:`. */
  matches(patterns: string[], path: string): boolean
}

/** The first of two passes. It is never published: the pages are rendered again, with what the hook changed. */
export interface FirstPass {
  /** Each published page that rendered without an error, with its output. */
  readonly outputs: ReadonlyMap<SourcePage, string>
  /** Renders a page from its source, in the site as it now stands. Calls made together share the work of packing it. */
  render(page: SourcePage): Promise<string>
}
