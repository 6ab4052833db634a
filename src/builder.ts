/** The programs that may have built a site, as `edgewick.jekyll` names them. */
export type BuilderName = '4' | '3' | 'github-pages'

/** Every difference between the builders. Other code asks for a trait, and never for a name or a version. */
export interface Builder {
  readonly name: BuilderName
  /** For messages. */
  readonly title: string
  /** `jekyll.version`. */
  readonly version: string

  /** The Ruby in `_plugins` may run. */
  readonly runsSiteRuby: boolean
  /** The github-pages gem lays its settings, plugins and themes over the site's own. */
  readonly hasGitHubSettings: boolean
}

const JEKYLL_4: Builder = {
  name: '4',
  title: 'Jekyll 4',
  version: '4.3.1',
  runsSiteRuby: true,
  hasGitHubSettings: false,
}

const JEKYLL_3: Builder = {
  name: '3',
  title: 'Jekyll 3',
  version: '3.10.0',
  runsSiteRuby: true,
  hasGitHubSettings: false,
}

const GITHUB_PAGES: Builder = {
  ...JEKYLL_3,
  name: 'github-pages',
  title: 'GitHub Pages',
  runsSiteRuby: false,
  hasGitHubSettings: true,
}

export const BUILDERS: Record<BuilderName, Builder> = { 4: JEKYLL_4, 3: JEKYLL_3, 'github-pages': GITHUB_PAGES }

/** A manifest that names no builder means Jekyll 4. */
export const builderOf = ({ jekyll = '4' }: { jekyll?: BuilderName }): Builder => BUILDERS[jekyll]
