import { Parser } from 'marked'
import { footnoteExtensions, Notes } from './footnotes.ts'
import { CommonMarkLexer } from './lexer.ts'
import { CommonMarkRenderer } from './renderer.ts'
import { readSwitches, type Variant } from './settings.ts'

/** Stands for a line break in highlighted code, where an empty line would end the block of HTML. */
export const KEPT_LINE_BREAK = '<br data-jekyll-commonmark-ghpages>'

/** Plain marked, writing the markup of jekyll-commonmark. */
export function createCommonMark(settings: unknown, variant: Variant): (text: string) => string {
  const switches = readSwitches(settings, variant)
  return (text) => {
    const notes = new Notes()
    const extensions = switches.has('footnotes') ? footnoteExtensions(notes) : undefined
    const tokens = new CommonMarkLexer(switches, extensions).lex(text)
    const parser = new Parser({ extensions, renderer: new CommonMarkRenderer(switches) })
    return (parser.parse(tokens) + notes.html(parser)).replaceAll(KEPT_LINE_BREAK, '\n')
  }
}
