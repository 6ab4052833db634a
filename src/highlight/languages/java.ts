import { choice, DIGITS, ESCAPE, mostly, NUMBER, SLASH_COMMENT, words } from '../parts.ts'
import type { Grammar } from '../prism/load.ts'
import { scanner } from '../scanner.ts'
import type { Lexer } from '../tokens.ts'

const WORDS = {
  kd: `abstract const enum extends final implements native private protected public static strictfp super synchronized
    throws transient volatile class interface`,
  kt: 'boolean byte char double float int long short var void',
  kc: 'true false null',
  n: 'module open opens exports provides requires to uses with record yield sealed permits transitive',
}

const LETTER = 'A-Za-z_$\\u00c0-\\u1fff\\u3040-\\ud7ff'
const IDENTIFIER = `[${LETTER}][${LETTER}\\d]*`

export function java(grammar: Grammar): Lexer {
  const word = words(
    WORDS,
    [
      [grammar.keyword, 'k'],
      [/^[A-Z][A-Z\d_]*$/, 'no'],
      [/^[A-Z]/, 'nc'],
    ],
    'n',
  )
  const keywordAndColon = mostly(word, [/:/, 'o'])
  return scanner([
    [grammar.comment, SLASH_COMMENT],
    [grammar['triple-quoted-string'], 's'],
    [/"(?:\\[\s\S]|[^"\\]){0,2000}"/, 's'],
    [grammar.char, 'sc'],
    [new RegExp(`@${IDENTIFIER}`), 'nd'],
    [/\b(import|package)( +(?:static +)?)([\w.*]+)/, ['kn', mostly('', [/static/, 'nn']), 'nn']],
    [new RegExp(`\\b(class|interface)( +)(${IDENTIFIER})`), ['kd', '', 'nc']],
    [new RegExp(`(\\.)(${IDENTIFIER})`), ['o', 'na']],
    [
      /\b(?<=(?:[\w\]]|[^-]>) +)(?<!\b(?:else|throw) +)(?<![^\w\s] *new +)[A-Za-z_]\w*(?= *\()/,
      words({ k: 'if for while switch catch' }, [], 'nf'),
    ],
    [
      new RegExp(`${IDENTIFIER}:?`),
      choice(
        [
          [/^(?:default|this|super|true|false|null):$/, keywordAndColon],
          [/:$/, 'nl'],
        ],
        word,
      ),
    ],
    [DIGITS, NUMBER],
    [/[~^*!%&[\](){}<>|+=:;,./?-]/, 'o'],
  ])
}

export function kotlin(grammar: Grammar): Lexer {
  const word = words(
    { kd: 'class interface object val var' },
    [
      [grammar.keyword, 'k'],
      [grammar.boolean, 'k'],
      [/^[A-Z]/, 'nc'],
    ],
    'n',
  )
  return scanner([
    [grammar.comment, SLASH_COMMENT],
    [/"""[\s\S]*?"""|"(?:\\.|[^"\\\n])*"/, 's'],
    [grammar.char, mostly('sc', ESCAPE)],
    [/@\w+/, 'nd'],
    [/\b(import|package)( +)([\w.*]+)/, ['k', '', 'nn']],
    [/\b(val|var)( +)(\w+)/, ['kd', '', 'py']],
    [/\b[a-z_]\w*(?= ?[({])/, words({}, [[grammar.keyword, 'k']], 'nf')],
    [/[A-Za-z_]\w*/, word],
    [DIGITS, NUMBER],
    [/\.\.|::|!!|\?[:.]/, 'o'],
    [/[~^*!%&[\](){}<>|+=:;,./?-]/, 'p'],
  ])
}
