import { Parser } from 'marked'
import { footnoteExtensions, Notes } from './footnotes.ts'
import { CommonMarkLexer } from './lexer.ts'
import { CommonMarkRenderer } from './renderer.ts'
import { readSwitches } from './settings.ts'

/** Plain marked, writing the markup of jekyll-commonmark. GitHub Pages' variant also gives headings ids. */
export function createCommonMark(
  settings: unknown,
  { namesHeadings }: { namesHeadings: boolean },
): (text: string) => string {
  const switches = readSwitches(settings)
  return (text) => {
    const notes = new Notes()
    const extensions = switches.has('footnotes') ? footnoteExtensions(notes) : undefined
    const tokens = new CommonMarkLexer(switches, extensions).lex(text)
    const parser = new Parser({ extensions, renderer: new CommonMarkRenderer(switches, namesHeadings) })
    return parser.parse(tokens) + notes.html(parser)
  }
}
