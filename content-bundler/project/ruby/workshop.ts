import type { Data, SourcePage, SourceSite } from '../../../src/api/types.ts'
import type { TagHost } from '../../../src/plugin/tag-host.ts'

/** Where a page or a document that Ruby has made belongs. */
export interface Description {
  /** For a document, from its collection's folder. */
  path: string
  collection?: string
  type?: string
}

export interface RubyPage extends SourcePage {
  readonly outputExtension: string
  placeholders?: Record<string, string>
  /** The source of its excerpt, if that is not the start of its content. */
  ownExcerpt?: string
}

export interface LayoutText {
  file: string
  data: Data
  content: string
}

/** What Jekyll's classes need of the bundler's site, beyond the API for plugins. prerender/ruby/ gives it. */
export interface Workshop {
  /** One that is in none of the site's lists, as a new one is in Jekyll. */
  make(description: Description): RubyPage
  /** The data with its defaults and, for a document, with what its path says. */
  complete(description: Description, data: Data): Data
  defaults(path: string, type: string): Data
  addCollection(label: string, metadata: Data): void
  /** By name, each with its absolute path. */
  layouts(): Record<string, LayoutText & { path: string }>
  setLayout(name: string, layout: LayoutText | undefined): void
  /** Takes in files that have changed since the site was read. Their paths are absolute. */
  reread(paths: string[]): void
  /** Packs the site as it stands. Gives a way to render Liquid in it, as if on a page. */
  snapshot(): Promise<Snapshot>
}

export interface Snapshot {
  open(page?: SourcePage): Promise<TagHost>
  textOf(page: SourcePage, name: TextName): Promise<string | undefined>
}

export type TextName = 'content' | 'excerpt' | 'output'

export type OpenWorkshop = (site: SourceSite) => Workshop
