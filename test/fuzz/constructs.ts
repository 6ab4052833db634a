import { parseFrontMatter } from '../../content-bundler/source/input/front-matter.ts'
import { parseTable } from '../../content-bundler/source/input/table/index.ts'
import { parseYaml } from '../../content-bundler/source/input/yaml.ts'
import { findLanguage, tokenize } from '../../src/highlight/index.ts'
import { UTC } from '../../src/values/time.ts'
import { markdown, renderLiquid } from './engine.ts'
import { LANGUAGES } from './properties.ts'

/* Each construct as `opener…closer`, with `…` where its content goes. */

const LIQUID = [
  ...['{{ … }}', '{{- … -}}', '{{ "…" }}', '{{ x[…] }}', '{{ (…..1) }}', '{{ x | append: … }}', '{{ x….y }}'],
  ...['{% … %}', '{% # … %}', '{% assign x = … %}', '{% echo … %}', '{% cycle …, 1 %}', '{% increment … %}'],
  ...['{% if x %}…{% endif %}', '{% if x or … %}{% endif %}', '{% unless x %}…{% else %}{% endunless %}'],
  ...[
    '{% case x %}{% when 1 %}…{% endcase %}',
    '{% case x %}{% when 1, … %}{% endcase %}',
    '{% ifchanged %}…{% endifchanged %}',
  ],
  ...[
    '{% for x in (1..1) %}…{% endfor %}',
    '{% for x in y … %}{% endfor %}',
    '{% tablerow x in (1..1) %}…{% endtablerow %}',
  ],
  ...[
    '{% capture x %}…{% endcapture %}',
    '{% comment %}…{% endcomment %}',
    '{% raw %}…{% endraw %}',
    '{% liquid\necho …\n%}',
  ],
  ...[
    '{% highlight ruby %}…{% endhighlight %}',
    '{% highlight ruby … %}{% endhighlight %}',
    '{% link … %}',
    '{% post_url … %}',
  ],
  ...['{% include part.html a="…" %}', '{% include part.html … %}', '{% include {{ … }} %}'],
]

const FILTERS =
  `strip_html strip normalize_whitespace number_of_words slugify smartify markdownify escape_once url_decode
  uri_escape relative_url absolute_url strip_index to_integer newline_to_br jsonify truncatewords date:"%Y" plus:1
  split:""|uniq|sort|join split:"a"|sort_natural|array_to_sentence_string remove:"a" base64_decode`.split(/\s+/)

const MARKDOWN = [
  ...[
    '*…*',
    '**…**',
    '_…_',
    '__…__',
    '***…***',
    '~~…~~',
    '`…`',
    '``…``',
    '$$…$$',
    '"…"',
    "'…'",
    '<<…>>',
    '&…;',
    '\\…\\',
  ],
  ...[
    '[…](b)',
    '[a](…)',
    '[a](b "…")',
    '![…](b)',
    '[…][b]',
    '[…]',
    '[^…]',
    '<http://…>',
    '<a@…>',
    '<b>…</b>',
    '<b a="…">',
  ],
  ...[
    '# …\n',
    '# a {#…}\n',
    '…\n===\n',
    '> …\n',
    '- …\n',
    '1. …\n',
    '- [ ] …\n',
    'a\n: …\n',
    '    …\n',
    '* * *…\n',
    '…  \n',
    '^\n…',
  ],
  ...[
    '```\n…\n```\n',
    '~~~ ruby\n…\n~~~\n',
    '$$\n…\n$$\n',
    '|…|\n',
    '|a|\n|-|\n|…|\n\n',
    '[a]: …\n',
    '[^n]\n\n[^n]: …\n',
    '*[a]: …\n',
  ],
  ...[
    '<div>…</div>\n',
    '<div markdown="1">\n…\n</div>\n',
    '<script>…</script>\n',
    '<!--…-->',
    '<![CDATA[…]]>',
    '<?…?>',
  ],
  ...[
    'a\n{: …}\n',
    '*a*{:…}',
    '{:r: …}\n',
    '{::comment}…{:/}',
    '{::nomarkdown}…{:/}',
    '{::options … /}',
    '- a\n{:toc}\n\n# …\n',
  ],
]

const CODE = [
  '"…"',
  "'…'",
  '`…`',
  '/*…*/',
  '/…/',
  '(…)',
  '{…}',
  '<…>',
  '<a …>',
  '"#{…}"',
  '<<A\n…\nA\n',
  '[…]',
  'a: …\n',
]
const YAML = [
  'a: …\n',
  'a: "…"\n',
  "a: '…'\n",
  'a: […]\n',
  'a: {…}\n',
  '- …\n',
  'a: |\n …\n',
  '? …\n',
  '# …\n',
  'a: &a …\n',
  '[…]',
]

/** The ways in which a construct can be long. Each gives a text of about `size` characters. */
function shapesOf(construct) {
  const [opener, closer] = construct.split('…')
  const fill = (text, size) => text.repeat(size / text.length)
  return {
    'many, closed': (size) => fill(`${opener}a${closer} `.replace(/\n $/, '\n'), size),
    'many, unclosed': (size) => fill(`${opener}a `, size),
    'many, never opened': (size) => fill(`a${closer}`, size),
    nested: (size) => [opener, closer].map((part) => part.repeat(size / construct.length)).join('a'),
    'long, closed': (size) => opener + fill('a b ', size) + closer,
    'long, unclosed': (size) => opener + fill('a b ', size),
    'one long word': (size) => opener + fill('a', size) + closer,
    'many spaces': (size) => `${opener}a${fill(' ', size)}b${closer}`,
    'many lines': (size) => `${opener}a${fill('\n', size)}b`,
  }
}

function casesOf(language, constructs, read) {
  return constructs.flatMap((construct) =>
    Object.entries(shapesOf(construct)).map(([shape, make]) => ({
      name: `${language} ${JSON.stringify(construct)}, ${shape}`,
      run: (size) => read(make(size)),
    })),
  )
}

/** `{ name, run(size) }` for each construct in each shape. */
export const CONSTRUCTS = [
  ...casesOf('Liquid', LIQUID, renderLiquid),
  ...FILTERS.flatMap((filter) =>
    casesOf(`Filter ${filter} on`, ['<…>', '<script…/script>', '&1…;'], (text) =>
      renderLiquid(`{% capture x %}${text}{% endcapture %}{{ x | ${filter} }}`),
    ),
  ),
  ...casesOf('Markdown', MARKDOWN, (text) => markdown.convert(text)),
  ...LANGUAGES.flatMap((name) => casesOf(`Code in ${name}`, CODE, (code) => tokenize(code, findLanguage(name, code)))),
  ...casesOf('YAML', YAML, (text) => parseYaml(text, UTC, {})),
  ...casesOf('Front matter', ['---\n…\n---\n', '\n---…'], (text) => parseFrontMatter(text, UTC, 'a.md')),
  ...casesOf('CSV', ['"…",', 'a,…\n', 'a;…\n'], (text) =>
    parseTable(text, { file: 'a.csv', delimiter: ',', settings: {}, warn() {} }),
  ),
]
