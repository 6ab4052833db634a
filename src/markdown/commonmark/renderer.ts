import { Renderer, type Token, type Tokens } from 'marked'
import { spans } from '../../highlight/html.ts'
import { findLanguage, tokenize } from '../../highlight/index.ts'
import { escapeHtml } from '../../values/strings.ts'
import { characterNamed, characterNumbered } from '../entities.ts'
import { kramdownId, numbered } from '../ids.ts'
import type { Switches } from './settings.ts'

const FILTERED_TAG = /<(?=(?:iframe|noembed|noframes|plaintext|script|style|textarea|title|xmp)(?:[\s>]|\/>))/gi
const ENTITY_OR_MARKUP = /&(?:(\w+)|#(\d{1,7})|#[xX]([\da-fA-F]{1,6}));|[&<>"]/g

const escapeCode = (code: string): string => escapeHtml(code, /[&<>"]/g)

/** Entities become characters. Those that HTML 4 does not know are left for the browser. */
function escapeText(text: string): string {
  return text.replace(ENTITY_OR_MARKUP, (written, name?: string, decimal?: string, hex?: string) => {
    if (written.length === 1) return escapeCode(written)
    const character = name ? characterNamed(name) : characterNumbered(Number(decimal ?? `0x${hex}`))
    return character === undefined ? written : escapeCode(character)
  })
}

function escapeUrl(url: string): string {
  const encoded = url.toWellFormed().replace(/[^\w!#-/:;=?@~]+/g, encodeURIComponent)
  return escapeText(encoded).replaceAll("'", '&#x27;')
}

const titleHtml = (title: string | null | undefined): string => (title ? ` title="${escapeText(title)}"` : '')

/** Where jekyll-commonmark's markup differs from marked's own. One serves one conversion. */
export class CommonMarkRenderer extends Renderer {
  readonly #switches: Switches
  readonly #ids: Map<string, number> | undefined

  constructor(switches: Switches, namesHeadings: boolean) {
    super()
    this.#switches = switches
    this.#ids = namesHeadings ? new Map() : undefined
  }

  override code({ text, lang }: Tokens.Code): string {
    const name = lang?.trim().split(/\s/, 1)[0]
    const code = text && `${text.replace(/\n$/, '')}\n`
    const html = spans(tokenize(code, findLanguage(name || 'guess', code)))
    const [classes, data] = name ? [`language-${escapeCode(name)} `, ` data-lang="${escapeCode(name)}"`] : ['', '']
    const [onPre, onCode] = this.#switches.has('github_pre_lang') ? [data, ''] : ['', data]
    const pre = `<pre class="highlight"${onPre}><code${onCode}>${html}</code></pre>`
    return `<div class="${classes}highlighter-rouge"><div class="highlight">${pre}</div></div>\n`
  }

  override heading({ tokens, depth }: Tokens.Heading): string {
    const content = this.parser.parseInline(tokens)
    const id = this.#ids ? ` id="${numbered(kramdownId(content) || 'section', this.#ids)}"` : ''
    return `<h${depth}${id}>${content}</h${depth}>\n`
  }

  override html({ text, block }: Tokens.HTML | Tokens.Tag): string {
    const written = block ? `${text.replace(/(?<!\n)\n+$/, '')}\n` : text
    if (!this.#switches.has('unsafe')) return `<!-- raw HTML omitted -->${block ? '\n' : ''}`
    return this.#switches.has('tagfilter') ? written.replace(FILTERED_TAG, '&lt;') : written
  }

  /** Each block starts a line, but the text of a tight item does not. */
  override listitem({ tokens, task, checked }: Tokens.ListItem): string {
    const hasBox = task && this.#switches.has('tasklist')
    let html = hasBox ? `<li><input type="checkbox" ${checked ? 'checked="" ' : ''}disabled="" /> ` : '<li>'
    for (const token of tokens) {
      const isInline = ['text', 'checkbox', 'space', 'def'].includes(token.type)
      html += (isInline || html.endsWith('\n') ? '' : '\n') + this.parser.parse([token])
    }
    return `${html}</li>\n`
  }

  override checkbox({ raw }: Tokens.Checkbox): string {
    return this.#switches.has('tasklist') ? '' : raw
  }

  override table({ header, rows }: Tokens.Table): string {
    const rowHtml = (cells: Tokens.TableCell[]): string =>
      `<tr>\n${cells.map((cell) => this.tablecell(cell)).join('')}</tr>\n`
    const body = rows.length > 0 ? `<tbody>\n${rows.map(rowHtml).join('')}</tbody>\n` : ''
    return `<table>\n<thead>\n${rowHtml(header)}</thead>\n${body}</table>\n`
  }

  override hr(): string {
    return '<hr />\n'
  }

  override br(): string {
    return '<br />\n'
  }

  override codespan({ text }: Tokens.Codespan): string {
    return `<code>${escapeCode(text)}</code>`
  }

  override link({ href, title, tokens }: Tokens.Link): string {
    return `<a href="${escapeUrl(href)}"${titleHtml(title)}>${this.parser.parseInline(tokens)}</a>`
  }

  override image({ href, title, tokens }: Tokens.Image): string {
    return `<img src="${escapeUrl(href)}" alt="${escapeText(plainText(tokens))}"${titleHtml(title)} />`
  }

  override text(token: Tokens.Text | Tokens.Escape): string {
    if ('tokens' in token && token.tokens) return this.parser.parseInline(token.tokens)
    const softBreak = this.#switches.has('hardbreaks') ? '<br />\n' : this.#switches.has('nobreaks') ? ' ' : '\n'
    return escapeText(token.text).replace(/(?:(?<![ \t])[ \t]+)?\n[ \t]*/g, softBreak)
  }
}

function plainText(tokens: Token[]): string {
  const textOf = (token: Token): string =>
    'tokens' in token && token.tokens
      ? plainText(token.tokens)
      : ['text', 'escape'].includes(token.type) && 'text' in token
        ? token.text
        : ''
  return tokens.map(textOf).join('')
}
