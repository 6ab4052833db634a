import { choice, DIGITS, ESCAPE, mostly, NAME, NUMBER, words } from '../parts.ts'
import type { Grammar } from '../prism/load.ts'
import { type Step, scanner } from '../scanner.ts'
import type { Lexer } from '../tokens.ts'

const TYPES = `int long float short double char unsigned signed void size_t ssize_t off_t wchar_t ptrdiff_t FILE
  time_t clock_t pid_t uid_t gid_t mode_t va_list intptr_t uintptr_t intmax_t uintmax_t`

const WORDS = {
  kt: TYPES,
  nb: 'true false NULL',
  kr: 'thread inline __inline __asm __int64 __stdcall __cdecl __declspec',
  n: '__attribute__',
}

/** At the start of a line: types, then the name and parameters of a function with a body. */
const DEFINITION =
  /^([ \t]*(?:[A-Za-z_][\w:]*[ \t\n*]+){1,6})([A-Za-z_][\w:~]*)(?=\s?\([^;{}]{0,400}\)\s{0,80}(?:const\s*)?[{;])/m

const OBJECTIVE_C: Step[] = [
  [/@"(?:\\.|[^"\\\n])*"/, mostly('s', ESCAPE)],
  [/(@(?:interface|implementation|protocol|class))( +)(\w+)(?:( *)(:)( *)(\w+))?/, ['k', '', 'nc', '', 'p', '', 'nc']],
  [/@[a-z]+/, 'k'],
  [/^([-+])( *)(\()([^()\n]*)(\))( *)(\w+)/m, ['k', '', 'p', 'n', 'p', '', 'nf']],
  [/\b(?:nil|YES|NO)\b/, 'nb'],
  [/@/, 'p'],
]

export function c(grammar: Grammar, { classes = false, objects = false } = {}): Lexer {
  const word = words(
    classes ? { ...WORDS, kt: `${TYPES} bool`, nb: `${WORDS.nb} nullptr`, n: 'module import compl' } : WORDS,
    [
      [/^(?:u?int|char)\d+_t$/, 'kt'],
      [grammar.keyword, 'k'],
    ],
    'n',
  )
  const comment = choice([[/^\/\//, 'c1']], 'cm')
  const macro = mostly(
    'cp',
    [/(?<=#\s?include)(\s*)(<[^>\n]*>|"[^"\n]*")(.*)/, ['', 'cpf', 'c1']],
    [/\/\*[\s\S]*?\*\//, 'cm'],
  )
  const types = mostly('', [NAME, word], [/[*:~]/, 'o'])
  const code: Step[] = [
    [/#(?<=^[ \t]*#)(?:\\\n|\/\*[\s\S]*?\*\/|.)*\n?/m, macro],
    [grammar.comment, comment],
    [grammar['raw-string'], 's'],
    [/(?:\b(?:u8|[uUL]))?"(?:\\[\s\S]|[^"\\\n])*"?/, mostly('s', ESCAPE)],
    [grammar.char, 'sc'],
    ...(objects ? OBJECTIVE_C : []),
    ...(classes ? [[/\b(class|struct|typename)( +)(?!std\b)([A-Za-z_]\w*)/, ['k', '', 'nc']] as Step] : []),
    [/\b(case)\b([^:\n]*)(:)(?!:)/, ['k', (text, tokens) => lexer(text, tokens), 'p']],
    [/\b(?<=^[ \t]*)[A-Za-z_]\w*:(?!:)/m, 'nl'],
    [NAME, word],
    // In C, Rouge knows a float only by its exponent.
    ...(classes || objects ? [] : [[/\b(\d+)(\.)(\d*)(?![\de])/i, ['mi', 'p', 'mi']] as Step]),
    [/\b\d+\.(?![\w.])|\.\d+f?/, 'mf'],
    [DIGITS, NUMBER],
    [/[~!%^&*+=|?:<>/-]/, 'o'],
    [/\{/, 'p', 'body'],
    [/\}/, 'p', '..'],
    [/[()[\],.;]+/, 'p'],
    [/[#@$`'\\]/, 'err'],
  ]
  const lexer: Lexer = scanner([[DEFINITION, [types, choice([[/::/, types]], 'nf')]], ...code], { body: code })
  return lexer
}
