import { DIGITS, ESCAPE, mostly, NAME, words } from '../parts.ts'
import type { Grammar } from '../prism/load.ts'
import { scanner } from '../scanner.ts'
import type { Lexer } from '../tokens.ts'

export function go(grammar: Grammar): Lexer {
  const word = words(
    {
      no: 'true false iota nil',
      nb: 'append cap close complex copy delete imag len make new panic print println real recover',
      n: '_',
    },
    [
      [grammar.keyword, 'k'],
      [grammar.builtin, 'kt'],
    ],
    'n',
  )
  return scanner([
    [grammar.comment, 'c'],
    [grammar.char, 'sc'],
    [/`[^`]*`/, 's'],
    [grammar.string, mostly('s', ESCAPE)],
    [NAME, word],
    [DIGITS, 'm'],
    [/[-+*/%&|^<>=!.:]/, 'o'],
    [/[()[\]{},;]/, 'p'],
  ])
}
