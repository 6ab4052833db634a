import { choice, mostly } from '../parts.ts'
import { scanner } from '../scanner.ts'
import type { Lexer, Treatment } from '../tokens.ts'

/** Prism's grammar needs its hooks for fenced code, and backtracks badly on emphasis and tables. */
export function markdown(lexerNamed: (name: string) => Treatment | undefined): Lexer {
  const fence: Lexer = (text, tokens) => {
    const [, opening = '', info = '', body = '', closing = ''] = /^(\s*[`~]+)(.*\n)([\s\S]*?)([`~]*)$/.exec(text) ?? []
    tokens.add(opening, mostly('p', [/\s+/, '']))
    tokens.add(info, 'nl')
    const code = body.slice(0, Math.max(0, body.lastIndexOf('\n')))
    tokens.add(code, lexerNamed(info.trim()) ?? 'sb')
    tokens.add(body.slice(code.length), '')
    tokens.add(closing, 'p')
  }
  return scanner([
    [/^---\n[\s\S]*?\n---\n/, (text, tokens) => tokens.add(text, lexerNamed('yaml') ?? '')],
    [/\\./, 'se'],
    [/^\S.*\n={3,}$\n?/m, 'gu'],
    [/^\S.*\n-{3,}$\n?/m, 'gh'],
    [/^#.*/m, choice([[/^##/, 'gu']], 'gh')],
    [/^[ \t]*(```+|~~~+).*\n(?:.*\n)*?[ \t]*\1/m, fence],
    [/\n\n(?:(?: {4}|\t).*\n+)+/, 'sb'],
    [/(?<!`)(`+)(?!`).+?\1/, 'sb'],
    [/^[ \t]*(?:[*-] *){3,}$\n?/m, 'p'],
    [/^\n?[ \t]*(?:[*+-]|\d+\.)(?=\s)/m, 'p'],
    [/^\n?[ \t]*>.*/m, 'gt'],
    [/^([ \t]*\[)([^\]\n]+)(\]:)([ \t]*)(\S*)([ \t]*)(".*")?/m, ['p', 'ss', 'p', '', 'sx', '', 'nn']],
    [/(!?\[)((?:!\[)?[^[\]\n]*)(\]\()([^\s)]*)(\s*)("[^"\n]*")?(\))/, ['p', 'nv', 'p', 'sx', '', 'nn', 'p']],
    [/(!?\[)([^[\]\n]*)(\]\[)([^[\]\n]*)(\])/, ['p', 'nv', 'p', 'ss', 'p']],
    [/\*\*.+?\*\*|__.+?__/, 'gs'],
    [/\*[^*\n]+\*|(?<!\S)_[^_\n]+_(?=\w)/, 'ge'],
    [/<(?:\w+:\/\/|[\w.]+@)[^\s<>]+>/, 'nv'],
    [/<(?:\/?[A-Za-z]|!--)[^<>]*>|&\S{1,40}?;/, (text, tokens) => tokens.add(text, lexerNamed('html') ?? '')],
  ])
}
