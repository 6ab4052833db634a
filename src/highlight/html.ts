import { countLines, escapeHtml } from '../values/strings.ts'
import type { Token } from './tokens.ts'

const UNSAFE = /[&<>]/g

export function spans(tokens: Token[]): string {
  let html = ''
  for (const { kind, text } of tokens) {
    UNSAFE.lastIndex = 0
    const safe = UNSAFE.test(text) ? escapeHtml(text, UNSAFE) : text
    html += kind ? `<span class="${kind}">${safe}</span>` : safe
  }
  return html
}

/** The HTML of each line, without its line break. No `<span>` reaches from one line into the next. */
export function lines(tokens: Token[]): string[] {
  const finished: string[] = []
  let line = ''
  for (const { kind, text } of tokens) {
    text.split('\n').forEach((part, index) => {
      if (index > 0) {
        finished.push(line)
        line = ''
      }
      if (part) line += spans([{ kind, text: part }])
    })
  }
  return line ? [...finished, line] : finished
}

/** Fills in a format such as `line-%i` or `%03d`. */
function formatNumber(format: string, number: number): string {
  return format.replace(/%%|%([-0]?)(\d{0,2})[dis]/g, (directive, flag: string, width: string) => {
    if (directive === '%%') return '%'
    return flag === '-' ? `${number}`.padEnd(Number(width)) : `${number}`.padStart(Number(width), flag || ' ')
  })
}

export interface TableStyle {
  startLine: number
  lineFormat: string
  tableClass: string
  gutterClass: string
  codeClass: string
}

export const DEFAULT_TABLE: TableStyle = {
  startLine: 1,
  lineFormat: '%i',
  tableClass: 'rouge-table',
  gutterClass: 'rouge-gutter',
  codeClass: 'rouge-code',
}

/** Line numbers in one cell, and `html`, which is `code` highlighted, in the other. */
export function numberedTable(code: string, html: string, style: TableStyle): string {
  const ending = code.endsWith('\n') ? '' : '\n'
  const count = countLines(code) + ending.length
  let numbers = ''
  for (let index = 0; index < count; index++) {
    const number = style.startLine + index
    numbers += `${style.lineFormat === '%i' ? number : formatNumber(style.lineFormat, number)}\n`
  }
  const gutter = `<td class="${style.gutterClass} gl"><pre class="lineno">${numbers}</pre></td>`
  const cell = `<td class="${style.codeClass}"><pre>${html}${ending}</pre></td>`
  return `<table class="${style.tableClass}"><tbody><tr>${gutter}${cell}</tr></tbody></table>`
}
