import { mostly, SLASH_COMMENT, words } from '../parts.ts'
import type { Grammar } from '../prism/load.ts'
import { scanner } from '../scanner.ts'
import type { Lexer } from '../tokens.ts'

const WORDS = {
  kt: 'bool byte char decimal double dynamic float int long object sbyte short string uint ulong ushort var',
  k: 'true false',
  n: 'record init with and or not notnull when',
}

export function csharp(grammar: Grammar): Lexer {
  const word = words(WORDS, [[grammar.keyword, 'k']], 'n')
  const interpolated = mostly(
    's',
    [/\{\{|\}\}/, 's'],
    [/(\{)([^{}]*)(\})/, ['p', (text, tokens) => lexer(text, tokens), 'p']],
  )
  const lexer: Lexer = scanner([
    [grammar.comment, SLASH_COMMENT],
    [/(?:\$@|@\$)"(?:""|[^"])*"|\$"(?:\\.|\{[^{}\n]*\}|[^"\\{\n]|\{\{)*"/, interpolated],
    [grammar.string, 's'],
    [grammar.char, 'sc'],
    [/#[ \t]*(?:if|endif|else|elif|define|undef|line|error|warning|region|endregion|pragma|nullable)\b.*\n?/, 'cp'],
    [/\b(class|struct|interface)( +)(\w+)/, ['k', '', 'nc']],
    [/\b(namespace|using)( +)([\w.]+)/, ['k', '', 'nn']],
    [/\b[A-Za-z_]\w*(?=\s?\()/, words(WORDS, [[grammar.keyword, 'k']], 'nf')],
    [/@?[A-Za-z_]\w*/, word],
    [/0x[\da-f_]+[lu]*|\d[\d_]*(?:\.\d+)?(?:e[+-]?\d+)?[fldu]*/i, 'm'],
    [/[~!%^&*()+=|[\]{}:;,.<>/?-]/, 'p'],
    [/[#@$`'"\\]/, 'err'],
  ])
  return lexer
}
