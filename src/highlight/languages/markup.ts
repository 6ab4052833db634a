import type { Grammar } from '../prism/load.ts'
import { type Step, scanner } from '../scanner.ts'
import type { Lexer } from '../tokens.ts'

const ENTITY: Step = [/&[^\s;&<]{0,40};/, 'ni']

export function xml(grammar: Grammar): Lexer {
  return scanner(
    [
      [grammar.comment, 'c'],
      [grammar.cdata, 'cp'],
      [grammar.prolog, 'cp'],
      [/<![^>]*>/, 'cp'],
      ENTITY,
      [/<\s*\/\s*[\w:.-]+\s*>/, 'nt'],
      [/<\s*[\w:.-]+/, 'nt', 'tag'],
      [/[<&]/, 'err'],
    ],
    {
      tag: [
        [/\/?>/, 'nt', '..'],
        [/([\w:.-]+\s*=)(\s*)("[^"]*"|'[^']*'|[^\s>]+)?/, ['na', '', 's']],
        [/\S/, 'err'],
      ],
    },
  )
}

export function html(grammar: Grammar, javascript: Lexer, css: Lexer): Lexer {
  const attributes: Step[] = [
    [/([\w:@.#*[\]()-]+\s*=)(\s*)("[^"]*"?|'[^']*'?|[^\s>]+)?/, ['na', '', 's']],
    [/[\w:@.#*[\]()-]+/, 'na'],
    [/\S/, 'err'],
  ]
  return scanner(
    [
      [/<!--[\s\S]*?(?:-->|$)/, 'c'],
      [grammar.cdata, 'cp'],
      [grammar.prolog, 'cp'],
      [/<![^>]*>/, 'cp'],
      ENTITY,
      [/<\s*script\s*/i, 'nt', 'script'],
      [/<\s*style\s*/i, 'nt', 'style'],
      [/<\/?\s*[\w:-]*/, 'nt', 'tag'],
    ],
    {
      tag: [[/\/?>/, 'nt', '..'], ...attributes],
      script: [[/(\/?>)((?:(?!<\/script)[\s\S])*)/i, ['nt', javascript], '..'], ...attributes],
      style: [[/(\/?>)((?:(?!<\/style)[\s\S])*)/i, ['nt', css], '..'], ...attributes],
    },
  )
}
