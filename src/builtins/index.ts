/**
 * The plugins that come with Edgewick, by the name of the gem that each stands in for. The values are module names in
 * this folder, so that a Worker holds only the ones that its site uses.
 */
export const BUILTINS: Record<string, string> = {
  'jekyll-archives': 'archives',
  'jekyll-avatar': 'avatar',
  'jekyll-default-layout': 'default-layout',
  'jekyll-feed': 'feed/index',
  'jekyll-gist': 'gist',
  'jekyll-include-cache': 'include-cache',
  'jekyll-mentions': 'mentions',
  'jekyll-optional-front-matter': 'optional-front-matter',
  'jekyll-paginate': 'paginate',
  'jekyll-readme-index': 'readme-index',
  'jekyll-redirect-from': 'redirect-from',
  'jekyll-relative-links': 'relative-links',
  'jekyll-seo-tag': 'seo-tag/index',
  'jekyll-sitemap': 'sitemap',
  'jekyll-titles-from-headings': 'titles-from-headings',
  jemoji: 'jemoji',
}
