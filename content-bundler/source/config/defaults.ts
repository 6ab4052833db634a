import type { Hash } from '../../../src/values/types.ts'

/** Jekyll's documented defaults. Templates can read each through `site`. */
export const DEFAULT_CONFIG: Hash = {
  collections_dir: '',
  cache_dir: '.jekyll-cache',
  plugins_dir: '_plugins',
  layouts_dir: '_layouts',
  data_dir: '_data',
  includes_dir: '_includes',
  collections: {},

  safe: false,
  include: ['.htaccess'],
  // Its default depends on the builder.
  exclude: null,
  keep_files: ['.git', '.svn'],
  encoding: 'utf-8',
  markdown_ext: 'markdown,mkdown,mkdn,mkd,md',
  strict_front_matter: false,

  show_drafts: null,
  limit_posts: 0,
  future: false,
  unpublished: false,

  whitelist: [],
  plugins: [],

  markdown: 'kramdown',
  highlighter: 'rouge',
  lsi: false,
  excerpt_separator: '\n\n',
  incremental: false,

  detach: false,
  port: '4000',
  host: '127.0.0.1',
  baseurl: null,
  show_dir_listing: false,

  permalink: 'date',
  paginate_path: '/page:num',
  timezone: null,

  quiet: false,
  verbose: false,
  defaults: [],

  liquid: { error_mode: 'warn', strict_filters: false, strict_variables: false },
  kramdown: {
    auto_ids: true,
    toc_levels: [1, 2, 3, 4, 5, 6],
    entity_output: 'as_char',
    smart_quotes: 'lsquo,rsquo,ldquo,rdquo',
    input: 'GFM',
    hard_wrap: false,
    guess_lang: true,
    footnote_nr: 1,
    show_warnings: false,
  },
}

export const EXCLUDED_SINCE_JEKYLL_4 = ['.sass-cache', '.jekyll-cache', 'gemfiles']

export const DEFAULT_EXCLUDES = [
  'Gemfile',
  'Gemfile.lock',
  'node_modules',
  'vendor/bundle/',
  'vendor/cache/',
  'vendor/gems/',
  'vendor/ruby/',
]

export const PERMALINK_STYLES = new Map([
  ['date', '/:categories/:year/:month/:day/:title:output_ext'],
  ['pretty', '/:categories/:year/:month/:day/:title/'],
  ['ordinal', '/:categories/:year/:y_day/:title:output_ext'],
  ['weekdate', '/:categories/:year/W:week/:short_day/:title:output_ext'],
  ['none', '/:categories/:title:output_ext'],
])
