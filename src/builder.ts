/** The programs that may have built a site, as `edgewick.jekyll` names them. */
export type BuilderName = '4' | '3' | 'github-pages'

/** What Jekyll 4 has, and Jekyll 3 lacks. */
const SINCE_JEKYLL_4 = {
  /** `exclude` adds to the default list, and does not replace it. */
  addsToDefaultExcludes: true,
  /** A file that `include` names by its path is read, even in a folder that is not. */
  readsIncludedFiles: true,
  /** A theme brings its `_config.yml` and `_data`, and templates have `theme`. */
  readsThemeSettings: true,
  /** A path in `defaults` covers all that starts with its text, and not only that file or folder. */
  scopesDefaultsByPrefix: true,
  /** A collection follows its `sort_by` and `order`. */
  sortsCollections: true,
  /** A collection's static files are in `site.static_files`, follow its `output`, and take their name from its permalink. */
  treatsCollectionFilesAsStatic: true,
  /** A post has its date in its file's name, and cannot take it from a folder's. */
  needsDateInFileName: true,
  /** Dots at the end of a file's name are no part of its slug. */
  dropsTrailingDots: true,
  /** A slug keeps every combining mark, and not only those that count as letters. */
  keepsMarksInSlugs: true,
  /** `render_with_liquid: false` switches Liquid off. */
  canSkipLiquid: true,
  /** A collection's document has a `name`. */
  namesDocuments: true,
  /** A collection's document with no date of its own has the site's time. */
  datesEveryDocument: true,
  /** `page_excerpts` gives pages an excerpt. */
  hasPageExcerpts: true,
  /** An excerpt takes along only the link definitions that it names. */
  picksExcerptDefinitions: true,
  /** `link` and `post_url` start with the baseurl. */
  linksWithBaseurl: true,
  /** `where`, `group_by` and `sort` take text such as "1.10" for a number. */
  readsNumbersInProperties: true,
  /** `where` with nil or `empty` picks the items that lack a value. In Jekyll 3 nil picks all. */
  selectsByNil: true,
  /** There are `find` and `find_exp`. */
  hasFindFilters: true,
  /** `truncatewords` leaves a text of exactly that many words alone, as in Liquid 5. */
  keepsExactWordCount: true,
  /** Stylesheets mean what they do to Dart Sass, and not to Ruby Sass. */
  compilesWithDartSass: true,
  /** Stylesheets get source maps. */
  writesSourceMaps: true,
  /** The names that settings had before Jekyll 3, such as `layouts`, mean nothing. */
  ignoresOldSettings: true,
}

type Traits = Readonly<typeof SINCE_JEKYLL_4>

/** Every difference between the builders. Other code asks for a trait, and never for a name or a version. */
export interface Builder extends Traits {
  readonly name: BuilderName
  /** For messages. */
  readonly title: string
  /** `jekyll.version`. */
  readonly version: string
  /** The Ruby in `_plugins` may run. */
  readonly runsSiteRuby: boolean
  /** The github-pages gem lays its settings, plugins and themes over the site's own. */
  readonly hasGitHubSettings: boolean
  /** It did not wait for a post's date. Edgewick does, and `check` names those posts. */
  readonly publishesFuturePosts: boolean
}

const JEKYLL_4: Builder = {
  ...SINCE_JEKYLL_4,
  name: '4',
  title: 'Jekyll 4',
  version: '4.3.1',
  runsSiteRuby: true,
  hasGitHubSettings: false,
  publishesFuturePosts: false,
}

const JEKYLL_3: Builder = {
  ...JEKYLL_4,
  ...Object.fromEntries(Object.keys(SINCE_JEKYLL_4).map((trait) => [trait, false])),
  name: '3',
  title: 'Jekyll 3',
  version: '3.10.0',
}

const GITHUB_PAGES: Builder = {
  ...JEKYLL_3,
  name: 'github-pages',
  title: 'GitHub Pages',
  runsSiteRuby: false,
  hasGitHubSettings: true,
  publishesFuturePosts: true,
}

export const BUILDERS: Record<BuilderName, Builder> = { 4: JEKYLL_4, 3: JEKYLL_3, 'github-pages': GITHUB_PAGES }

/** A manifest that names no builder means Jekyll 4. */
export const builderOf = ({ jekyll = '4' }: { jekyll?: BuilderName }): Builder => BUILDERS[jekyll]
