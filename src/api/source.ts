import type { Data, TextFilters } from './common.ts'
import type { NewCopy } from './copy.ts'

/** A page or document in the bundler. Changes go into the bundle. */
export interface SourcePage {
  /** As `page.path` gives it. */
  readonly path: string
  /** The last part of `path`. */
  readonly name: string
  /** Relative to the source. */
  readonly file: string
  /** The line of the file on which the content starts. */
  readonly line: number
  readonly collection: string | undefined
  /** What `defaults` match with `scope.type`. */
  readonly type: string
  readonly draft: boolean
  readonly generated: boolean
  /** Follows `data.permalink`, until it is set. */
  url: string
  /** The file that `build` writes, with a leading slash. */
  readonly outputPath: string
  /** What the extension means to the filter chain: `markdown`, `html`, `scss`. */
  readonly sourceFormat: string
  readonly date: Date
  /** `data.excerpt`, or else the content up to the `excerpt_separator`. Like `content`, it is not rendered yet. */
  readonly excerpt: string
  /** May hold other pages. */
  data: Data
  content: string
  /** Templates get it as `paginator`. */
  paginator?: Data
  /** The Worker answers with a 301 to this URL, and the page as its body. */
  redirect?: string
}

/** A page in a `site:post_render` hook. */
export interface RenderedPage extends SourcePage {
  /** Absent if the page failed or is not published. Another text that is put here is published as it is. */
  output?: string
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

export interface SourceCollection<Page extends SourcePage = SourcePage> {
  readonly label: string
  readonly metadata: Data
  docs: Page[]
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

export interface NewDocument extends Pick<NewPage, 'data' | 'content' | 'file' | 'line'> {
  /** `posts`, or a label under `collections:`. */
  collection: string
  /** From the collection's folder. As for a file, it gives the date, the slug and the title. */
  path: string
}

export type NewFile = {
  /** Where it is published. */
  path: string
  data?: Data
} & (
  | { content: string | Uint8Array; file?: undefined }
  | {
      /** A file of the source, published or not. */
      file: string
      content?: undefined
    }
)

/** Declare here the variables that a `site:pre_render` hook sets for all templates. */
export interface SitePayload {
  /** The configuration, with these keys. One that is set here is set in the configuration. */
  site: Data & { data: Data; time: Date; pages: SourcePage[]; posts: SourcePage[] }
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
export interface SourceSite<Page extends SourcePage = SourcePage> extends SiteSettings {
  readonly time: Date
  readonly filters: TextFilters
  data: Data
  pages: Page[]
  staticFiles: SourceFile[]
  /** Oldest first. */
  readonly posts: Page[]
  /** The documents of all collections. */
  readonly documents: Page[]
  readonly collections: ReadonlyMap<string, SourceCollection<Page>>
  /** Each with its posts, newest first. */
  readonly tags: Map<unknown, Page[]>
  readonly categories: Map<unknown, Page[]>
  readonly layoutNames: string[]
  addPage(page: NewPage): Page
  /** Adds it at its place in the collection's order. Like a file, it is held back if it is unpublished or a future post. */
  addDocument(document: NewDocument): Page
  /** Adds a static file. */
  addFile(file: NewFile): SourceFile
  /** Has the site read again, hooks and generators included, and published in a folder. In a copy it does nothing. */
  addCopy(copy: NewCopy): void
  /** Takes a page, a document or a static file out of the site. */
  remove(item: SourcePage | SourceFile): void
  /** The text of a file in the source, published or not. */
  readFile(path: string): string | undefined
  /** Puts a file into the bundle, for `site.readFile` at render time. It is not published. With `content`, it need not exist. */
  packFile(path: string, content?: string): void
  /** With the default converter. */
  renderMarkdown(text: string): Promise<string>
  /** Whether a path fits one of the patterns, by the rules of `include:` and `exclude:`. */
  matches(patterns: string[], path: string): boolean
}

/** The first of two passes. The pages are rendered again with what the hook changed, unless it set their `output`. */
export interface FirstPass {
  /** Each published page that rendered without an error, with its output. */
  readonly outputs: ReadonlyMap<RenderedPage, string>
  /** Renders a page from its source, in the site as it now stands. Calls made together share the work of packing it. */
  render(page: SourcePage): Promise<string>
}
