import { entityHtml, escapeText } from '../escape.ts'
import { verbatimHtml } from '../extensions.ts'
import { WITHIN } from '../run.ts'
import { type Rule, type Token, token, tokenWith } from '../tokens.ts'
import { visible, type Writer } from '../writer.ts'
import { takeIndentedLines, unindent } from './indented-code.ts'

export const footnoteDefinition: Rule = {
  leads: '[',
  read(run) {
    const name = run.take(/ {0,3}\[\^(\w[\w-]*)\]:/y)?.[1]
    if (!name) return undefined
    const content = unindent(run.takeLine() + takeIndentedLines(run))
    run.document.footnotes.set(name, run.lexer.readBlocks(content, { within: run.within | WITHIN.footnote }))
    return run.block(token('definition'))
  },
}

/** The notes that were cited, in that order. A note may cite another, which then joins the end. */
export function notesHtml(out: Writer): string {
  if (out.citedNotes.size === 0) return ''
  const { footnote_prefix: prefix, footnote_nr: first } = out.settings
  out.breaksLines = false
  let items = ''
  for (const [name, { citations }] of out.citedNotes) {
    const blocks = withBacklinks(visible(out.document.footnotes.get(name) ?? []), prefix + name, citations, out)
    const attributes = new Map(Object.entries({ id: `fn:${prefix}${name}`, role: 'doc-endnote' }))
    items += out.blocks([tokenWith('item', { name: 'li', tokens: blocks, attributes })], 2)
  }
  const start = first === 1 ? '' : ` start="${first}"`
  return `<div class="footnotes" role="doc-endnotes">\n  <ol${start}>\n${items}  </ol>\n</div>\n`
}

function withBacklinks(blocks: Token[], id: string, citations: number, out: Writer): Token[] {
  const { footnote_backlink: symbol, footnote_backlink_inline: goesDeep } = out.settings
  const space = entityHtml('\xa0', out.settings)
  const links = Array.from({ length: symbol ? citations : 0 }, (_, index) => {
    const [suffix, count] = index === 0 ? ['', ''] : [`:${index}`, `<sup>${index + 1}</sup>`]
    return `<a href="#fnref:${id}${suffix}" class="reversefootnote" role="doc-backlink">${escapeText(symbol)}${count}</a>`
  })
  const canAppend = goesDeep || blocks.at(-1)?.type === 'paragraph'
  const appended = canAppend && appendToLastText(blocks, verbatimHtml(links.map((link) => space + link).join('')))
  return appended || [...blocks, token('paragraph', '', [verbatimHtml(links.join(space))])]
}

function appendToLastText(blocks: Token[], span: Token): Token[] | undefined {
  const last = visible(blocks).at(-1)
  if (!last || ('content' in last && last.content === 'raw')) return undefined
  const isText = last.type === 'paragraph' || last.type === 'heading'
  const tokens = isText ? [...last.tokens, span] : appendToLastText(last.tokens, span)
  return tokens && blocks.map((block) => (block === last ? { ...last, tokens } : block))
}
