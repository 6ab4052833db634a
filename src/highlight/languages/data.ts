import { choice, ESCAPE, mostly, SLASH_COMMENT } from '../parts.ts'
import type { Grammar } from '../prism/load.ts'
import { type Step, scanner } from '../scanner.ts'
import type { Lexer } from '../tokens.ts'

export function json(grammar: Grammar, { comments = false } = {}): Lexer {
  const steps: Step[] = [
    [/\s+/, 'w'],
    [grammar.property, 'nl'],
    [/(?<="\s{0,80}):/, 'p'],
    [/"(?:\\.|[^"\\])*"?/, mostly('s2', [/\\./, 'se'])],
    [/-?\d+(?:\.\d+)?(?:e[+-]?\d+)?/i, choice([[/[.e]/i, 'mf']], 'mi')],
    [/true|false|null/, 'kc'],
    [/[{[]/, 'p', 'inside'],
  ]
  if (comments) steps.push([grammar.comment, SLASH_COMMENT])
  return scanner(
    { between: 'err', steps: [...steps, [/[}\]]/, 'p']] },
    { inside: { between: 'err', steps: [...steps, [/[:,]/, 'p'], [/[}\]]/, 'p', '..']] } },
  )
}

export function toml(grammar: Grammar): Lexer {
  return scanner([
    [grammar.comment, 'c'],
    [/0x[\da-f_]+/i, 'mh'],
    [/\[(?<=^[ \t]*\[)\[?[\w."' -]+\]\]?(?=[ \t]*(?:#|$))/m, 'nn'],
    [/(?<![\w.-])([\w-]+)( *)(=)( *)(?=\{)/, ['nn', '', 'o', '']],
    [/(?<![\w.-])([\w.-]+|"[^"\n]*")([ \t]*)(=)/, ['py', '', 'p']],
    [grammar.string, choice([[/^"/, mostly('s', ESCAPE)]], 's')],
    [/\d{4}-\d\d-\d\dT[\d:]+Z/, 'ld'],
    [/[-+]?\d[\d_]*(?:\.\d+)?(?:e[-+]?\d+)?/i, choice([[/[.e]/i, 'mf']], 'mi')],
    [grammar.boolean, 'kc'],
    [/[[\]{},]/, 'p'],
  ])
}

export function ini(): Lexer {
  return scanner([
    [/[;#!].*\n?/, 'c'],
    [/\[.*?\]/, 'nn'],
    [/(?<![\w.-])([\w.-]+)([ \t]*)([=:])([ \t]*)((?:\\\n|.)*)/, ['py', '', 'p', '', 's']],
    [/\S/, 'err'],
  ])
}

export function systemd(): Lexer {
  return scanner([
    [/^[;#].*/m, 'c'],
    [/^\[.*\]$/m, 'k'],
    [/^([^=\n]*)(=)((?:\\\n|.)*)/m, ['nt', 'p', '']],
  ])
}

export function diff(): Lexer {
  return scanner([
    [/^(?:---$|diff|[Ii]ndex|=).*\n?/m, choice([[/^-/, 'p']], 'gh')],
    [/^[+>].*\n?/m, 'gi'],
    [/^[-<].*\n?/m, 'gd'],
    [/^!.*\n?/m, 'gs'],
    [/^[^\s@\d\\].*\n?/m, 'p'],
    [/^@@.*?@@|^\d+(?:,\d+)?[acd]\d+(?:,\d+)?$/m, 'p'],
  ])
}
