import { deepMerge } from '../../../src/values/merge.ts'
import { toText } from '../../../src/values/text.ts'
import type { Hash } from '../../../src/values/types.ts'

/** What the gem github-pages 232 does to a site. */

export const DEFAULT_THEME = 'jekyll-theme-primer'

export const GITHUB_PAGES_PLUGINS = [
  'jekyll-coffeescript',
  'jekyll-gist',
  'jekyll-github-metadata',
  'jekyll-paginate',
  'jekyll-relative-links',
  'jekyll-optional-front-matter',
  'jekyll-readme-index',
  'jekyll-default-layout',
  'jekyll-titles-from-headings',
]

/** GitHub loads no other gem. */
const ALLOWED_PLUGINS = new Set([
  ...GITHUB_PAGES_PLUGINS,
  'github-pages',
  'jekyll-avatar',
  'jekyll-commonmark-ghpages',
  'jekyll-feed',
  'jekyll-include-cache',
  'jekyll-mentions',
  'jekyll-octicons',
  'jekyll-redirect-from',
  'jekyll-remote-theme',
  'jekyll-seo-tag',
  'jekyll-sitemap',
  'jemoji',
])

export const isAllowedOnGitHubPages = (plugin: string): boolean => ALLOWED_PLUGINS.has(plugin)

const THEMES_AT_0_2 =
  /^jekyll-theme-(?:architect|cayman|dinky|hacker|leap-day|merlot|midnight|minimal|modernist|slate|tactile|time-machine)$/
const OTHER_THEMES = new Map([
  ['minima', '2.5.1'],
  ['jekyll-swiss', '1.0.0'],
  [DEFAULT_THEME, '0.6.0'],
])

export function versionOnGitHubPages(theme: string): string | undefined {
  return THEMES_AT_0_2.test(theme) ? '0.2.0' : OTHER_THEMES.get(theme)
}

function markdownSettings(config: Hash): Hash {
  const engine = toText(config.markdown).toLowerCase()
  if (engine !== 'gfm') return engine === 'commonmarkghpages' ? {} : { markdown: 'kramdown' }
  const commonmark = {
    extensions: ['table', 'strikethrough', 'autolink', 'tagfilter'],
    options: ['unsafe', 'footnotes'],
  }
  return { markdown: 'CommonMarkGhPages', commonmark }
}

/** `site.github.versions`, as far as a page is likely to show it. */
const GEM_VERSIONS = { 'github-pages': '232', jekyll: '3.10.0', kramdown: '2.4.0', liquid: '4.0.4', rouge: '3.30.0' }

export function withGitHubPagesSettings(config: Hash, environment: string): Hash {
  const sass = environment === 'development' ? {} : { style: 'compressed' }
  return [
    {
      sass,
      kramdown: { gfm_quirks: 'paragraph_end' },
      relative_links: { literal_paths: true },
      github: { versions: GEM_VERSIONS },
    },
    config,
    {
      highlighter: 'rouge',
      kramdown: { math_engine: 'mathjax', syntax_highlighter: 'rouge' },
      gist: { noscript: false },
    },
    markdownSettings(config),
  ].reduce(deepMerge)
}
