import type { Kind, Lexer, Tokens } from '../tokens.ts'
import { type Grammar, loadGrammar, type Syntax } from './load.ts'
import { divide, rulesOf, type Stretch } from './match.ts'

const KINDS: Record<string, Kind> = {
  comment: 'c1',
  string: 's',
  keyword: 'k',
  number: 'mi',
  operator: 'o',
  punctuation: 'p',
  boolean: 'kc',
  builtin: 'nb',
  tag: 'nt',
  'attr-name': 'na',
  'attr-value': 's',
  variable: 'nv',
  regex: 'sr',
  char: 'sc',
}

export function prismLexer(syntax: Syntax): Lexer {
  const grammar = loadGrammar(syntax)
  return (text, tokens) => walk(text, grammar, '', tokens)
}

function walk(text: string, grammar: Grammar, outer: Kind, tokens: Tokens): void {
  for (let at: Stretch | undefined = divide(text, rulesOf(grammar), tokens); at; at = at.next) {
    const piece = text.slice(at.start, at.end)
    const kind = (at.rule && KINDS[at.rule.name]) ?? outer
    if (at.rule?.inside) walk(piece, at.rule.inside, kind, tokens)
    else tokens.add(piece, kind)
  }
}
