import { DIGITS, NAME, NUMBER, SLASH_COMMENT, words } from '../parts.ts'
import type { Grammar } from '../prism/load.ts'
import { type Step, scanner } from '../scanner.ts'
import type { Lexer } from '../tokens.ts'

const WORDS = {
  kd: `class deinit enum convenience extension final func import init internal lazy let optional private protocol public
    required static struct subscript typealias var dynamic indirect associatedtype open fileprivate some`,
  kt: 'Any',
  kc: 'true false nil',
}

export function swift(grammar: Grammar): Lexer {
  const named = (kind: string): Lexer =>
    words(
      WORDS,
      [
        [grammar.keyword, 'k'],
        [/^[A-Z]/, 'kt'],
      ],
      kind,
    )
  const code: Step[] = [
    [grammar.comment, SLASH_COMMENT],
    [/"""[\s\S]*?"""/, 's'],
    [/"/, 's', 'string'],
    [/@\w+/, 'kd'],
    [/#(?:if|else|elseif|endif)\b.*/, 'cp'],
    [/#\w+|\b(?:try|as)[?!]/, 'k'],
    [/\b(?:private|fileprivate|internal)\(set\)/, 'kd'],
    [/\b(let|var)( +)(\w+)/, ['k', '', 'nv']],
    [/\b[A-Za-z_]\w*(?=\()/, named('nf')],
    [/\b(?!default)([A-Za-z_]\w*)(:)/, [named('nv'), 'p']],
    [NAME, named('n')],
    [/\$\d+/, 'nv'],
    [DIGITS, NUMBER],
    [/[-/=+*%<>!&|^.~]+/, 'o'],
    [/\(/, 'p', 'brackets'],
    [/[)[\]{}:;,?\\]/, 'p'],
  ]
  return scanner(code, {
    string: {
      between: 's',
      steps: [
        [/\\\(/, 'se', 'interpolation'],
        [/\\./, 'se'],
        [/["\n]/, 's', '..'],
      ],
    },
    interpolation: [[/\)/, 'se', '..'], ...code],
    brackets: [[/\)/, 'p', '..'], ...code],
  })
}
