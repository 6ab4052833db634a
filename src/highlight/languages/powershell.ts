import { choice, mostly } from '../parts.ts'
import type { Grammar } from '../prism/load.ts'
import { type Step, scanner } from '../scanner.ts'
import type { Lexer } from '../tokens.ts'

export function powershell(grammar: Grammar): Lexer {
  const variable = choice(
    [[/^\$(?:true|false|null|_|args|Error|Host|input|this|PSScriptRoot|PWD|HOME|PSVersionTable|Matches)$/, 'bp']],
    'nv',
  )
  const values: Step[] = [
    [/(\$)(\w+)(:)(\w+)/, ['nv', 'nn', 'p', 'nv']],
    [/\$(?:\w+|\{[^}\n]*\})/, variable],
    [/`[\s\S]/, 'se'],
  ]
  const shared: Step[] = [
    [grammar.comment, choice([[/^</, mostly('cm', [/^\.[A-Z]+/m, 'cs'])]], 'c')],
    [/@"[\s\S]*?\n"@|@'[\s\S]*?\n'@/, 'sh'],
    [/"/, 's2', 'string'],
    [/'[^']*'/, 's1'],
    ...values,
    [
      /-(?:[ci]?(?:eq|ne|gt|ge|lt|le|(?:not)?(?:like|match|contains|in)|replace|split)|and|or|not|xor|is|isnot|as|join)\b/i,
      'o',
    ],
    [/--?\w[\w-]*/, 'nt'],
    [/(\.)([A-Za-z_]\w*)/, ['o', 'nf']],
    [/(\[)([A-Za-z][\w.]*)/, ['p', 'n']],
    [/@\{/, 'p', 'table'],
    [/[@$]?\(|\{/, 'p', 'group'],
    [/[-+*/%=!.&|]/, 'o'],
    [/[[\],:;]/, 'p'],
  ]
  const space: Step = [/\s+/, 'w']
  const statements: Step[] = [
    space,
    [/\b(function|filter)( +)([\w-]+)/i, ['kr', 'w', 'nf']],
    [/(\.)([/\\][-\w./\\:]*)/, ['o', 'n'], 'arguments'],
    ...shared,
    [/\d+\.\d+/, 'mf'],
    [/\d+/, 'mi'],
    [
      /(?:if|else|elseif|for|foreach|in|while|do|switch|return|try|catch|finally|throw|param|break|continue|begin|process|end|exit)\b(?!-)/i,
      'kr',
    ],
    [/\w[-\w./\\:]*/, 'n', 'arguments'],
  ]
  const closing: Step = [/[)}]/, 'p', '..']
  const mode = (...steps: Step[]) => ({ between: 'err', steps })
  return scanner(mode(...statements, closing), {
    group: mode(closing, ...statements),
    table: mode(closing, [/\b\w+(?= *=)/, 'nx'], ...statements),
    substitution: mode([/\)/, 'si', '..'], ...statements),
    arguments: mode([/(?=[\n;|)}])/, '', '..'], [/[ \t]+/, 'w'], [/\/[-\w./\\:]+/, 'nx'], ...shared, [
      /[\w/][-\w./\\:]*/,
      'nx',
    ]),
    string: { between: 's2', steps: [[/"/, 's2', '..'], [/\$\(/, 'si', 'substitution'], ...values] },
  })
}
