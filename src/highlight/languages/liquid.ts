import { choice, mostly, words } from '../parts.ts'
import { type Mode, type Step, scanner } from '../scanner.ts'
import type { Lexer } from '../tokens.ts'

/** Rouge reads each tag's arguments in that tag's own way, where Prism's grammar reads all alike. */
export function liquid(): Lexer {
  const tag = (names: string, kind: string, mode: string): Step => [
    new RegExp(String.raw`(\{%-?)(\s*)(${names})(?![\w-])`),
    ['p', 'w', kind],
    mode,
  ]
  const tagParts = mostly('nt', [/\s+/, 'w'], [/[{}%-]+/, 'p'])
  const verbatim = (name: string, kind: string): Step => [
    new RegExp(String.raw`(\{%-?\s*${name}\s*-?%\})([^]*?)(\{%-?\s*end${name}\s*-?%\}|$)`),
    [tagParts, kind, tagParts],
  ]
  const literals: Step[] = [
    [/\s+/, 'w'],
    [/-?[%}]\}/, 'p', '..'],
    [/"[^"]*"/, 's2'],
    [/'[^']*'/, 's1'],
    [/(-?)(\d+(?:\.\d+)?)\b/, ['o', choice([[/\./, 'mf']], 'mi')]],
    [/\bforloop\.\w+/, 'nb'],
    [/(\.)(first|last|size)\b/, ['p', 'nf']],
  ]
  const named: Step = [/\b([A-Za-z_][\w-]*)(\s*)([:=])/, ['na', 'w', 'o']]
  const variable = (lists: Record<string, string> = {}): Step => [
    /[A-Za-z_][\w-]*\??/,
    words({ kc: 'true false nil', nb: 'empty blank', ...lists }, [], 'nv'),
  ]
  const punctuation: Step = [/[.[\],:]/, 'p']
  const filter: Step = [/(\|)(\s*)([\w-]*)(:?)/, ['p', 'w', 'nf', 'p']]
  const mode = (...steps: Step[]): Mode => ({ between: 'err', steps: [...literals, ...steps] })
  return scanner(
    [
      verbatim('comment', 'c'),
      verbatim('raw', ''),
      tag('if|elsif|else|endif|unless|endunless|case|when|endcase', 'kr', 'condition'),
      tag('for|tablerow', 'nt', 'loop'),
      tag('assign|capture|echo|increment|decrement', 'nt', 'assignment'),
      tag('cycle|render', 'nt', 'list'),
      [
        /(\{%-?)(\s*)(include(?:_relative)?)(\s+)([\w./-]+)/,
        ['p', 'w', 'nt', 'w', choice([[/[./]/, '']], 'nv')],
        'arguments',
      ],
      [/(\{%-?)(\s*)(link)(\s+)([^\s%]*)/, ['p', 'w', 'nt', 'w', ''], 'arguments'],
      tag('#|[\\w-]*', 'nt', 'arguments'),
      [/\{\{-?/, 'p', 'output'],
    ],
    {
      output: mode(filter, named, variable(), punctuation),
      assignment: mode(filter, [/\b(\w+)(\s*)(=)/, ['nv', 'w', 'o']], named, variable(), punctuation),
      list: mode(named, variable({ nt: 'with for' }), punctuation),
      condition: mode([/[=!<>]=|[<>]/, 'o'], variable({ ow: 'and or contains' }), [/[.[\]]/, 'p']),
      loop: mode(
        [/\b(in)(\s+)(\([^)\n]*\)|[^\s%]+)/, ['nt', 'w', 'nv']],
        named,
        variable({ na: 'reversed', '': 'continue' }),
        punctuation,
      ),
      arguments: mode(
        [/\{\{-?/, 'p', 'output'],
        [
          /\b([\w-]+)(\s*)([:=])(\s*)([A-Za-z_][\w.-]*)?/,
          ['na', 'w', 'o', 'w', mostly('nv', [/\./, 'p'], [/^(?:true|false|nil)$/, 'kc'])],
        ],
        [/[^\s%{]+/, ''],
      ),
    },
  )
}
