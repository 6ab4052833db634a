import { choice, type ESCAPE, mostly, NAME, NUMBER, words } from '../parts.ts'
import type { Grammar } from '../prism/load.ts'
import { scanner } from '../scanner.ts'
import type { Lexer } from '../tokens.ts'

const NOT_BUILTIN = 'ascii help'

const WORDS = {
  ow: 'in is and or not',
  bp: 'self None Ellipsis NotImplemented False True',
  n: `match case _ ${NOT_BUILTIN}`,
  nb: 'Exception BaseException StopIteration KeyboardInterrupt SystemExit GeneratorExit Warning exit',
}

const EXCEPTION =
  /^(?:Arithmetic|Assertion|Attribute|Connection|EOF|Environment|FileExists|FileNotFound|IO|Import|Indentation|Index|Key|Lookup|Memory|ModuleNotFound|Name|NotImplemented|OS|Overflow|Permission|Recursion|Runtime|Syntax|System|Timeout|Type|Unicode(?:Decode|Encode)?|Value|ZeroDivision)Error$|^(?:Deprecation|Future|Runtime|User)Warning$/

const STRING =
  /(\b[rRbBuUfF]{1,2})?("""[\s\S]*?(?:"""|$)|'''[\s\S]*?(?:'''|$)|"(?:\\[\s\S]|[^"\\\n])*"?|'(?:\\[\s\S]|[^'\\\n])*'?)/

export function python(grammar: Grammar): Lexer {
  const word = words(
    WORDS,
    [
      [grammar.keyword, 'k'],
      [grammar.builtin, 'nb'],
      [EXCEPTION, 'nb'],
    ],
    'n',
  )
  const escapes: typeof ESCAPE = [/\\(?:[\\abfnrtv"'\n]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[0-7]{1,3})/, 'se']
  const prefix: typeof ESCAPE = [/^\w+/, 'sa']
  const field = scanner([
    [/[{}:]|![rsa]/, 'si'],
    [/(?:[^{}:!]|!(?![rsa]))+/, (text, tokens) => lexer(text, tokens)],
  ])
  const string = choice(
    [
      [/^\w?f/i, mostly('s', prefix, escapes, [/\{\{/, 's'], [/\{[^{}\n]{1,200}\}/, field])],
      [/^\w?r/i, mostly('s', prefix)],
    ],
    mostly('s', prefix, escapes),
  )
  const lexer: Lexer = scanner([
    [/#.*\n?/, 'c1'],
    [STRING, string],
    [/\b(from)( +)([\w.]+)( +)(import)\b/, ['kn', '', 'nn', '', 'kn']],
    [/\b(import)( +)([\w.]+)/, ['kn', '', 'nn']],
    [/\b(def)( +)(\w+)/, ['k', '', 'nf']],
    [/\b(class)( +)(\w+)/, ['k', '', 'nc']],
    [/(\.)([A-Za-z_]\w*)/, ['p', words({ n: NOT_BUILTIN, nb: 'exit' }, [[grammar.builtin, 'nb']], 'n')]],
    [NAME, word],
    [/\d[\d_]*\.[\d_]*(?:e[+-]?\d+)?j?|\d[\d_]*(?:e[+-]?\d+j?|j)/i, 'mf'],
    [/\d+L/, 'il'],
    [/0[xob][\da-f_]+/i, NUMBER],
    [/\d[\d_]*/, 'mi'],
    [/[-~+/*%=<>&^|@]+|!=/, 'o'],
    [/[[\]{}:(),;.]/, 'p'],
    [/`.*?`/, 'sb'],
    [/[$?!`]/, 'err'],
  ])
  return lexer
}
