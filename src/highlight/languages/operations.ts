import { choice, mostly, words } from '../parts.ts'
import type { Grammar } from '../prism/load.ts'
import { type Step, scanner } from '../scanner.ts'
import type { Lexer, Treatment } from '../tokens.ts'

export function conf(): Lexer {
  return scanner([
    [/#.*\n?/, 'c'],
    [/".*?"|'.*?'/, 's2'],
    [/[a-z]\w*/i, 'n'],
    [/\d+/, 'm'],
  ])
}

export function docker(shell: Lexer): Lexer {
  const instruction =
    'ADD|ARG|CMD|COPY|ENTRYPOINT|ENV|EXPOSE|HEALTHCHECK|LABEL|MAINTAINER|SHELL|STOPSIGNAL|USER|VOLUME|WORKDIR'
  return scanner([
    [/#.*/, 'c'],
    [/\b(FROM)( +)(\S+)( +)(AS)( +)(.*)/i, ['k', 'w', 's', 'w', 'k', 'w', 's']],
    [/\bONBUILD\b/i, 'k'],
    [/\b(RUN +)((?:\\\n|.)*)/i, ['k', shell]],
    [new RegExp(String.raw`\b(FROM|${instruction})\b((?:\\\n|.)*)`, 'i'), ['k', 's']],
    [/\S.*/, ''],
  ])
}

export function nginx(): Lexer {
  const comment: Step = [/#.*/, 'c1']
  const directive = (kind: string): Step[] => [comment, [/\}/, 'p', '..'], [/[^\s;#{}]+/, kind, 'values']]
  return scanner(directive('k'), {
    block: directive('kn'),
    values: [
      comment,
      [/;/, 'p', '..'],
      [/\{/, 'p', '../block'],
      [/\$\w+/, 'nv'],
      [
        /[^\s;#{}$]+/,
        choice(
          [
            [/^(?:on|off)$/, 'no'],
            [/^\d+[kmg]?$/i, 'mi'],
            [/^[~=]/, 'p'],
            [/^\//, 'n'],
          ],
          's',
        ),
      ],
    ],
  })
}

export function apache(): Lexer {
  return scanner([
    [/#.*/, 'c'],
    [/(<\/?)(\w+)([^>\n]*)(>\n?)/, ['p', 'nl', 'sr', 'p']],
    [/\b([A-Za-z]\w*)(.*)/, ['nc', mostly('', [/(?<= )(?:on|off|all|none)\b/i, 'ss'])]],
  ])
}

export function make(shell: Lexer): Lexer {
  const variable: Step = [/\$(?:\([^()\n]*\)|\{[^{}\n]*\}|[@<^*?%])/, 'nv']
  return scanner([
    [/^(\t[ \t]*)([@-]?)((?:\\\n|.)*)/m, ['', 'p', mostly(shell, variable)]],
    [/#.*/, 'c'],
    [/^(?:-?include|ifn?eq|ifn?def|else|endif|define|endef|export)\b/m, 'k'],
    [/^([\w.-]+)([ \t]*)([!?:+]?=)((?:\\\n|[^\n#])*)/m, ['nv', '', 'o', mostly('', variable)]],
    [/^([^\s:#][^\n:#]*)(:+)([ \t]*)([^\n#]*)/m, ['nl', 'o', '', 'nf']],
    variable,
  ])
}

export function http(lexerNamed: (name: string) => Treatment | undefined): Lexer {
  const head = scanner([
    [/^([A-Z]+)( +)(\S+)( +)(HTTPS?)(\/)([\d.]+)/, ['nf', '', 'nn', '', 'k', 'o', 'm']],
    [/^(HTTPS?)(\/)([\d.]+)( +)(\d+)( *)(.*)/, ['k', 'o', 'm', '', 'm', '', 'ne']],
    [/^([^\s:]+)( *)(:)( *)(.*)/m, ['na', '', 'p', '', 's']],
  ])
  return (text, tokens) => {
    const headers = text.split('\n\n', 1)[0] ?? ''
    const format = /^content-type:.*\b(json|xml|html)\b/im.exec(headers)?.[1] ?? ''
    tokens.add(headers, head)
    tokens.add(text.slice(headers.length), lexerNamed(format) ?? '')
  }
}

export function hcl(grammar: Grammar): Lexer {
  const word = words(
    { k: 'resource data provider variable output module terraform', kd: 'var local', kc: 'true false null' },
    [],
    'nx',
  )
  const code: Step[] = [
    [grammar.comment, choice([[/^\/\*/, 'cm']], 'c1')],
    [grammar.heredoc, 'sh'],
    [/"/, 's2', 'string'],
    [/[A-Za-z_][\w-]*/, word],
    [/\d+(?:\.\d+)?/, choice([[/\./, 'mf']], 'mi')],
    [/[{}()[\],.=]/, 'p'],
    [/[-+*/%<>!&|?:]/, 'o'],
  ]
  return scanner(code, {
    string: {
      between: 's2',
      steps: [
        [/\\./, 'se'],
        [/"/, 's2', '..'],
        [/\$\{/, 'k', 'interpolation'],
      ],
    },
    interpolation: [[/\}/, 'k', '..'], ...code],
  })
}
