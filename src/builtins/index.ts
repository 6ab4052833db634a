/**
 * The plugins that come with Edgewick, by the name of the gem that each stands in for. The values are module names in
 * this folder, so that a Worker holds only the ones that its site uses.
 */
export const BUILTINS: Record<string, string> = {
  'jekyll-archives': 'archives',
  'jekyll-asciidoc': 'asciidoc',
  'jekyll-avatar': 'avatar',
  'jekyll-data': 'data',
  'jekyll-default-layout': 'default-layout',
  'jekyll-feed': 'feed/index',
  'jekyll-gist': 'gist',
  'jekyll-include-cache': 'include-cache',
  'jekyll-last-modified-at': 'last-modified-at',
  'jekyll-mentions': 'mentions',
  'jekyll-multiple-languages-plugin': 'multiple-languages',
  'jekyll-optional-front-matter': 'optional-front-matter',
  'jekyll-paginate': 'paginate',
  'jekyll-polyglot': 'polyglot/index',
  'jekyll-readme-index': 'readme-index',
  'jekyll-redirect-from': 'redirect-from',
  'jekyll-relative-links': 'relative-links',
  'jekyll-seo-tag': 'seo-tag/index',
  'jekyll-sitemap': 'sitemap',
  'jekyll-timeago': 'timeago/index',
  'jekyll-titles-from-headings': 'titles-from-headings',
  'jekyll-toc': 'toc/index',
  jemoji: 'jemoji',
}
