import type { Hash } from '../../values/types.ts'
import { chomp } from '../characters.ts'
import { notesHtml } from './blocks/footnotes.ts'
import { Document } from './document.ts'
import { markdownGrammar, punctuationGrammar, RENDERERS } from './grammar.ts'
import { nameHeadings } from './heading-ids.ts'
import { type Grammar, KramdownLexer } from './lexer.ts'
import { type Options, siteOptions } from './options.ts'
import type { Token } from './tokens.ts'
import { Writer } from './writer.ts'

export function createKramdown(config: Hash): (text: string) => string {
  const options = siteOptions(config)
  const grammar = markdownGrammar(options)
  return (text) => convert(text, grammar, options)
}

export function createSmartyPants(config: Hash): (text: string) => string {
  const options: Options = { ...siteOptions(config), input: 'kramdown' }
  const grammar = punctuationGrammar()
  return (text) => chomp(convert(text, grammar, options))
}

function convert(text: string, grammar: Grammar, options: Options): string {
  const document = new Document(options)
  const lines = `${chomp(text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text)}\n`
  const tokens = new KramdownLexer(document, grammar, lines).readAll()
  nameHeadings(document)
  return write(tokens, document)
}

function write(tokens: Token[], document: Document): string {
  const out = new Writer(document, RENDERERS)
  const body = out.blocks(tokens, 0)
  const notes = notesHtml(out)
  if (!out.notesPlace) return body + notes
  // `{:footnotes}` may stand before markers that it must list, so it takes a second pass.
  const again = new Writer(document, RENDERERS)
  again.notesHtml = notes
  return again.blocks(tokens, 0)
}
