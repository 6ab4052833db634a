/**
 * The plugins that come with Edgewick, by the name of the gem that each stands in for. The values are module names in
 * this folder, so that a Worker holds only the ones that its site uses.
 */
export const BUILTINS: Record<string, string> = {
  'jekyll-feed': 'feed/index',
  'jekyll-gist': 'gist',
  'jekyll-include-cache': 'include-cache',
  'jekyll-paginate': 'paginate',
  'jekyll-seo-tag': 'seo-tag/index',
  'jekyll-sitemap': 'sitemap',
}
