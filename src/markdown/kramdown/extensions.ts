import { words } from '../../values/strings.ts'
import { chomp, REST_OF_LINE } from '../characters.ts'
import { closingBrace, parseAttributeList } from './attribute-lists.ts'
import { withOption } from './options.ts'
import type { Run } from './run.ts'
import { endOf } from './source.ts'
import { nothing, type Renderer, type Rule, type Token, token, tokenWith } from './tokens.ts'

const OPENER = /\{::(comment|nomarkdown|options)(?=[ \t-\r]|\/?\})/y

/** `{::comment}`, `{::nomarkdown}` and `{::options}`, each closed by `{:/}` or by a slash of its own. */
function readExtension(run: Run, isBlock: boolean): Token | undefined {
  const name = run.take(OPENER)?.[1]
  const brace = name ? closingBrace(run.source, run.at) : -1
  if (brace < 0) return undefined
  const inside = run.takeTo(brace + 1).slice(0, -1)
  if (isBlock && !run.take(REST_OF_LINE)) return undefined

  const hasBody = run.text[brace - 1] !== '/'
  const body = hasBody ? readBody(run, `\\{:/(?:${name})?\\}`, isBlock) : ''
  if (body === undefined) return undefined
  const { attributes } = parseAttributeList(hasBody ? inside : inside.slice(0, -1))

  if (name === 'options') {
    for (const [key, value] of attributes) run.document.options = withOption(run.document.options, key, value)
    return isBlock ? run.block(token('marker', 'options')) : nothing()
  }
  if (!hasBody) return nothing()
  if (name === 'comment') return verbatimHtml(`<!-- ${body} -->`, isBlock)
  const formats = words(attributes.get('type') ?? 'html')
  return verbatimHtml(formats.length === 0 || formats.includes('html') ? body + (isBlock ? '\n' : '') : '')
}

function readBody(run: Run, closer: string, isBlock: boolean): string | undefined {
  const found = run.source.find(new RegExp(isBlock ? `(?<=\\n) {0,3}${closer} *\\n` : closer, 'g'), run.at)
  if (!found) return undefined
  const body = run.takeTo(found.index)
  run.at = endOf(found)
  return isBlock ? chomp(body) : body
}

export const blockExtension: Rule = {
  leads: '{',
  read: (run) => (run.take(/ {0,3}(?=\{::)/y) ? readExtension(run, true) : undefined),
}

export const spanExtension: Rule = {
  leads: '{',
  start: /\{::/y,
  read: (run) => readExtension(run, false),
}

interface Verbatim extends Token {
  isLine: boolean
}

/** Finished HTML. As a line, it is indented like the blocks around it. */
export function verbatimHtml(text: string, isLine = false): Verbatim {
  return tokenWith('verbatim', { text, isLine })
}

export const verbatim: Renderer<Verbatim> = {
  type: 'verbatim',
  write: ({ text, isLine }, out) => (isLine ? out.line(text) : text),
}
