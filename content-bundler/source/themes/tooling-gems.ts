/** Gems that sites list among their plugins, but that change no page. */
const TOOLING = [
  // Jekyll itself, and its libraries.
  'jekyll|bundler|rake|webrick|wdm|tzinfo.*|kramdown.*|rouge|liquid(?:-c)?|sassc?|sass-embedded|classifier-reborn',
  // Ruby's libraries.
  'nokogiri|faraday.*|ffi|json|csv|base64|bigdecimal|logger|ostruct|http_parser\\.rb|unicode_utils|asciidoctor',
  // Commands, editors and servers.
  'html-proofer|hawkins|jekyll-(?:admin|algolia|compose|deploy|import|livereload|reload|watch)',
]
const PATTERN = new RegExp(`^(?:${TOOLING.join('|')})$`)

export const isTooling = (gem: string): boolean => PATTERN.test(gem)
