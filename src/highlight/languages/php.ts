import { choice, DIGITS, ESCAPE, mostly, NUMBER, words } from '../parts.ts'
import type { Grammar } from '../prism/load.ts'
import { scanner } from '../scanner.ts'
import type { Lexer } from '../tokens.ts'

const WORDS = {
  k: `and array as break case catch clone const continue declare default die do echo else elseif empty endfor endforeach
    endif endswitch endwhile eval exit final finally fn for foreach function global if include include_once instanceof
    isset list match new or print private protected public require require_once return self parent static switch throw
    try unset use var while xor yield abstract`,
  kd: 'class interface trait extends implements',
  kc: 'true false null TRUE FALSE NULL',
  kt: 'int float string bool void iterable callable',
}

/** PHP has thousands of functions; these are the families of the common ones. */
const BUILTIN =
  /^(?:(?:array|str|preg|mb|json|is|file|ob|curl|mysqli?|var|func|date|session)_\w+|str(?:len|pos|to\w+|cmp)|substr|count|define|(?:ex|im)plode|in_array|[lr]?trim|s?printf|print_r|f(?:open|close|read|write)|header|date|time|sort|assert|gettype|ini_[gs]et|serialize|setcookie|setlocale|htmlentities|password_\w+|filter_\w+|error_\w+|getenv|(?:int|str)val|(?:url|base64_)(?:de|en)code|htmlspecialchars)$/

export function php(grammar: Grammar, html: Lexer): Lexer {
  const code: Lexer = (text, tokens) => inline(text, tokens)
  const string = mostly('s2', ESCAPE, [/(\{)(\$[^{}]*)(\})/, ['si', code, 'si']], [/\$\w+(?:\[\w+\]|->\w+)?/, 'nv'])
  const inline: Lexer = scanner([
    [/(\?>)((?:(?!<\?)[\s\S])*)/, ['cp', html]],
    [/<\?(?:php|=)?/, 'cp'],
    [
      grammar.comment,
      choice(
        [
          [/^\/\*\*/, 'cd'],
          [/^\/\*/, 'cm'],
        ],
        'c1',
      ),
    ],
    [/<<<(["']?)(\w+)\1\n[\s\S]*?\n\s*\2\b/, 'sh'],
    [/"(?:\\[\s\S]|[^"\\])*"/, string],
    [/'(?:\\[\s\S]|[^'\\])*'/, 's1'],
    [grammar.variable, 'nv'],
    [/\b(namespace)( +)([\w\\]+)/, ['kn', '', 'nn']],
    [/\b(use)( +)([\w\\]+)/, ['kn', '', 'nc']],
    [/\b(function)( +)(\w+)/, ['k', '', 'n']],
    [/\b(const)( +)(\w+)/, ['k', '', 'no']],
    [/\b(new)( +)([A-Z]\w*)/, ['k', '', 'nc']],
    [/\b[A-Z]\w*(?= +\$)/, 'kt'],
    [/(->|::)(\w+)(?=\()/, ['o', 'nf']],
    [/(->)(\w+)/, ['o', 'n']],
    [/\b[a-z_]\w*(?= ?\()/, words(WORDS, [[BUILTIN, 'nb']], 'nf')],
    [
      /[A-Za-z_\\][\w\\]*/,
      words(
        WORDS,
        [
          [/^__[A-Z]+__$/, 'k'],
          [/^(?:E|PHP)_[A-Z_]+$/, 'kc'],
          [/^[A-Z][A-Z\d_]+$/, 'no'],
          [/^[A-Z\\]/, 'nc'],
        ],
        'n',
      ),
    ],
    [DIGITS, NUMBER],
    [/::|:(?=\n)|[~!%^&*+=|<>/?@-]/, 'o'],
    [/\./, 'mf'],
    [/[[\]{}();,:]/, 'p'],
  ])
  return (text, tokens) => {
    // What does not begin with markup is PHP from the start, as `?start_inline=1` would have it.
    const start = /^\s*</.test(text) ? text.search(/<\?(?!xml)|$/) : 0
    tokens.add(text.slice(0, start), html)
    tokens.add(text.slice(start), inline)
  }
}
