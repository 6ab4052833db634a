import { choice, words } from '../parts.ts'
import type { Grammar } from '../prism/load.ts'
import { scanner } from '../scanner.ts'
import type { Lexer } from '../tokens.ts'

const WORDS = {
  kc: 'TRUE FALSE NULL Inf NaN NA NA_integer_ NA_real_ NA_complex_ NA_character_',
  nb: 'T F pi letters LETTERS month.name month.abb',
}

/** The commonest of R's primitives. Other functions are names like any other. */
const PRIMITIVE =
  /^(?:c|list|length|names|dim|dimnames|class|attr|return|switch|invisible|rep|seq_len|seq_along|sum|prod|min|max|range|cumsum|all|any|abs|sqrt|exp|log|sin|cos|round|floor|ceiling|expression|is\.(?:na|null|numeric)|as\.(?:numeric|integer|character|logical))$/

const NAME = '(?:[A-Za-z\\u00c0-\\u1fff\\u3040-\\ud7ff]|\\.(?!\\d))[\\w.\\u00c0-\\u1fff\\u3040-\\ud7ff]*'

export function r(grammar: Grammar): Lexer {
  const word = words(WORDS, [[grammar.keyword, 'k']], 'n')
  const call = choice([[PRIMITIVE, 'nf']], word)
  return scanner({
    between: 'err',
    steps: [
      [/\s+/, 'w'],
      [/#.*/, choice([[/^#'/, 'cd']], 'c1')],
      [/"(?:\\[\s\S]|[^"\\])*"?/, 's2'],
      [/'(?:\\[\s\S]|[^'\\])*'?/, 's1'],
      [/`[^`\n]*`?/, 'n'],
      [new RegExp(`(${NAME})(\\()`, 'y'), [call, 'p']],
      [new RegExp(NAME), word],
      [/0x[\da-f]+L?/i, 'mh'],
      [/[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?[Li]?/, 'm'],
      [/%[^%\s]{0,20}%|[-<>?*+^/!=~$@:%&|]/, 'o'],
      [/[[\]{}();,]/, 'p'],
    ],
  })
}
