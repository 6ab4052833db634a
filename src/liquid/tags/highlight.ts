import { SiteError } from '../../errors.ts'
import { DEFAULT_TABLE, lines, numberedTable, spans } from '../../highlight/html.ts'
import { findLanguage, tokenize } from '../../highlight/index.ts'
import type { Token } from '../../highlight/tokens.ts'
import { shieldCode } from '../../markdown/index.ts'
import { escapeHtml, strip } from '../../values/strings.ts'
import { toText } from '../../values/text.ts'
import { PRICES } from '../budget.ts'
import { compileBody, type TagCompiler } from '../parser.ts'
import { captured } from '../template.ts'

interface Settings {
  language: string
  numbered: boolean
  markedLines: Set<number> | undefined
}

const MARKUP = /^([\w.+#-]+)((?:\s+\w+(?:=(?:\w+|"(?:\d+\s)*\d+"))?)*)$/m
const OPTION = /(\w+)(?:=(\w+|"[^"]*"))?/g
const REMEDY = 'Write {% highlight ruby %}, {% highlight ruby linenos %} or {% highlight ruby mark_lines="1 2" %}.'
const TABLE = { ...DEFAULT_TABLE, gutterClass: 'gutter', codeClass: 'code' }

export const highlightTag: TagCompiler = (tag, parser) => {
  const settings = parseSettings(strip(tag.markup))
  const body = compileBody(parser.body(tag))
  const attributes = `class="language-${settings.language.replaceAll('+', '-')}" data-lang="${settings.language}"`
  return (context) => {
    const [prefix, suffix] = ['highlighter_prefix', 'highlighter_suffix'].map((name) => toText(context.lookUp(name)))
    const highlighter = context.host.config.highlighter ?? 'rouge'
    return captured(body, context, (text) => {
      const code = withoutOuterLineBreaks(text.replaceAll('\r\n', '\n'))
      context.host.budget.count(code.length * PRICES.code)
      const html =
        highlighter === 'rouge' || highlighter === 'pygments'
          ? shieldCode(colour(code, settings, text.includes('\r\n')), context.host.config)
          : strip(escapeHtml(code))
      context.output += `${prefix}<figure class="highlight"><pre><code ${attributes}>${html}</code></pre></figure>${suffix}`
    })
  }
}

function parseSettings(markup: string): Settings {
  const [, language, rest = ''] = MARKUP.exec(markup) ?? []
  if (!language) {
    const fault = markup ? `cannot read "${markup}"` : 'has no language'
    throw new SiteError(`{% highlight %} ${fault}.`, { remedy: REMEDY })
  }
  const options = new Map([...rest.matchAll(OPTION)].map(([, name, value = '']) => [name, value]))
  const marked = options.get('mark_lines')
  return {
    language: language.toLowerCase(),
    // Any value switches them on, even `linenos=false`.
    numbered: options.has('linenos'),
    markedLines: marked?.startsWith('"') ? new Set(marked.match(/\d+/g)?.map(Number)) : undefined,
  }
}

function withoutOuterLineBreaks(text: string): string {
  let end = text.length
  while (text[end - 1] === '\n' || text[end - 1] === '\r') end--
  return text.slice(0, end).replace(/^[\r\n]+/, '')
}

/** In a CRLF file Rouge puts the CR inside a line comment and the LF outside it, and so Jekyll shows an empty line. */
function withStrayLineBreak(token: Token, at: number, all: Token[]): Token {
  const endsItsLine = /^c1?$/.test(token.kind) && !token.text.endsWith('\n') && all[at + 1]?.text.startsWith('\n')
  return endsItsLine ? { ...token, text: `${token.text}\n` } : token
}

function colour(code: string, { language, numbered, markedLines }: Settings, hadCrlf: boolean): string {
  const found = tokenize(code, findLanguage(language, code))
  const tokens = hadCrlf ? found.map(withStrayLineBreak) : found
  const mark = (line: string, index: number): string =>
    markedLines?.has(index + 1) ? `<span class="hll">${line}\n</span>` : `${line}\n`
  const html = markedLines ? lines(tokens).map(mark).join('') : spans(tokens)
  if (!numbered) return html.replace(/\n$/, '')
  // Marked lines have their last line break already. Jekyll adds another, an empty line that has no number.
  return numberedTable(markedLines ? `${code}\n` : code, html, TABLE)
}
