import { GRAMMARS } from '../prism/grammars.ts'
import { prismLexer } from '../prism/lexer.ts'
import type { Treatment } from '../tokens.ts'

const lexers = new Map<string, Treatment>()

export function lexerFor(language: string, _options?: URLSearchParams): Treatment {
  const syntax = GRAMMARS[language]
  if (syntax && !lexers.has(language)) lexers.set(language, prismLexer(syntax))
  return lexers.get(language) ?? ''
}
