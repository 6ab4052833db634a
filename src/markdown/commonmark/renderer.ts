import { Renderer, type Token, type Tokens } from 'marked'
import { kramdownId, numbered } from '../ids.ts'
import { codeHtml, gitHubPagesCodeHtml } from './code.ts'
import { escapeCode, escapeText, escapeUrl } from './escape.ts'
import { GITHUB_PAGES, type Switches } from './settings.ts'

const FILTERED_TAG = /<(?=(?:iframe|noembed|noframes|plaintext|script|style|textarea|title|xmp)(?:[\s>]|\/>))/gi

const titleHtml = (title: string | null | undefined): string => (title ? ` title="${escapeText(title)}"` : '')

/** Where jekyll-commonmark's markup differs from marked's own. One serves one conversion. */
export class CommonMarkRenderer extends Renderer {
  readonly #switches: Switches
  readonly #ids = new Map<string, number>()

  constructor(switches: Switches) {
    super()
    this.#switches = switches
  }

  override code({ text, lang }: Tokens.Code): string {
    const write = this.#switches.has(GITHUB_PAGES) ? gitHubPagesCodeHtml : codeHtml
    return write(text === '' || text.endsWith('\n') ? text : `${text}\n`, lang?.trim() ?? '', this.#switches)
  }

  override heading({ tokens, depth }: Tokens.Heading): string {
    const content = this.parser.parseInline(tokens)
    const id = this.#switches.has(GITHUB_PAGES) ? ` id="${numbered(kramdownId(content) || 'section', this.#ids)}"` : ''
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
    return `<img src="${escapeUrl(href)}" alt="${escapeText(tokens.map(plainText).join(''))}"${titleHtml(title)} />`
  }

  override text(token: Tokens.Text | Tokens.Escape): string {
    if ('tokens' in token && token.tokens) return this.parser.parseInline(token.tokens)
    const plainBreak = this.#switches.has('nobreaks') ? ' ' : '\n'
    const softBreak = this.#switches.has('hardbreaks') ? '<br />\n' : plainBreak
    return escapeText(token.text).replace(/(?:(?<![ \t])[ \t]+)?\n[ \t]*/g, softBreak)
  }
}

function plainText(token: Token): string {
  if ('tokens' in token && token.tokens) return token.tokens.map(plainText).join('')
  return token.type === 'text' || token.type === 'escape' ? token.text : ''
}
