const MINIFY = 'The pages work without it, and Cloudflare compresses them. Remove it from the plugins.'
const SCHOLAR =
  'Convert the bibliography to a file in _data, as "pandoc papers.bib -t csljson" does, and list it with a for loop.'

/** What to do about a common gem that is not built in. docs/builtins.md lists them. */
export const ADVICE: ReadonlyMap<string, string> = new Map(
  Object.entries({
    'jekyll-archives-v2':
      'Use jekyll-archives for posts, or the autopages of jekyll-paginate-v2 for all collections. Both are built in.',
    'jekyll-email-protect': 'Replace the filter encode_email with url_encode, or port it as one liquidFilter.',
    'jekyll-get-json': 'Download each file into _data before you deploy.',
    'jekyll-imagemagick': 'Make the sizes of each picture before you deploy, and keep them with the site.',
    'jekyll-jupyter-notebook':
      'Convert each notebook with "jupyter nbconvert --to html", and keep the result with the site.',
    'jekyll-link-attributes': 'Write {:target="_blank"} after a link, or port it as one post_render hook.',
    'jekyll-minifier': MINIFY,
    'jekyll-scholar': SCHOLAR,
    'jekyll/scholar': SCHOLAR,
    'jekyll-terser': MINIFY,
    'jekyll-twitter-plugin': "It asks X for each post's markup. Put the post's embed code in place of the tag.",
  }),
)
