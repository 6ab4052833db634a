import { toText } from '../values/text.ts'
import { type Hash, isTruthy, toPlainHash } from '../values/types.ts'
import { DEFAULT_TABLE, numberedTable, spans, type TableStyle } from './html.ts'
import { findLanguage, tokenize } from './index.ts'

export interface HighlightedCode {
  /** For a block, with its `<pre>`; for a span, what goes inside `<code>`. */
  html: string
  /** The language that was asked for, without its `?options`, or, failing that, the default one. */
  language: string | undefined
}

/** What kramdown gets from Rouge, by the `kramdown:` options. `undefined` leaves the code plain. */
export function highlightForKramdown(
  code: string,
  asked: string | undefined,
  kind: 'block' | 'span',
  options: Hash,
): HighlightedCode | undefined {
  if (!usesRouge(options.syntax_highlighter)) return undefined
  const settings = settingsFor(kind, options)
  const name = asked ?? (isTruthy(settings.default_lang) ? toText(settings.default_lang) : undefined)
  const language = findLanguage(name ?? 'guess', code)
  if (!language || isTruthy(settings.disable)) return undefined
  if (!isTruthy(settings.guess_lang) && (name === undefined || language.name === 'plaintext')) return undefined

  let html = spans(tokenize(code, language))
  // Of Rouge's other formatters, kramdown can use only this one, which takes no options.
  if (settings.formatter !== 'HTML') {
    if (isTruthy(settings.line_numbers)) html = numberedTable(code, html, tableStyle(settings))
    if (kind === 'block' && (settings.wrap === undefined || isTruthy(settings.wrap))) {
      const cssClass = isTruthy(settings.css_class) ? toText(settings.css_class) : 'highlight'
      html = `<div class="highlight"><pre class="${cssClass}"><code>${html}</code></pre></div>`
    }
  }
  return { html, language: name?.split('?', 1)[0] }
}

function usesRouge(highlighter: unknown): boolean {
  return !isTruthy(highlighter) || highlighter === 'rouge' || highlighter === ':rouge'
}

/** Jekyll overwrites `guess_lang` here with the one beside `syntax_highlighter_opts`. */
function settingsFor(kind: 'block' | 'span', options: Hash): Hash {
  const shared = toPlainHash(options.syntax_highlighter_opts)
  return {
    ...shared,
    default_lang: isTruthy(shared.default_lang) ? shared.default_lang : 'plaintext',
    guess_lang: options.guess_lang === undefined || options.guess_lang,
    ...toPlainHash(shared[kind]),
  }
}

function tableStyle(settings: Hash): TableStyle {
  const text = (key: string, otherwise: string): string => (key in settings ? toText(settings[key]) : otherwise)
  return {
    startLine: Number.isInteger(settings.start_line) ? Number(settings.start_line) : DEFAULT_TABLE.startLine,
    lineFormat: text('line_format', DEFAULT_TABLE.lineFormat),
    tableClass: text('table_class', DEFAULT_TABLE.tableClass),
    gutterClass: text('gutter_class', DEFAULT_TABLE.gutterClass),
    codeClass: text('code_class', DEFAULT_TABLE.codeClass),
  }
}
