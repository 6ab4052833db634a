import { choice, DIGITS, ESCAPE, mostly, NAME, NUMBER, words } from '../parts.ts'
import type { Grammar } from '../prism/load.ts'
import { scanner } from '../scanner.ts'
import type { Lexer } from '../tokens.ts'

const WORDS = {
  k: 'true false',
  nb: `bool char str f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize Option Some None Result Ok Err String
    Vec Box Rc Arc Copy Send Sync Sized Drop Fn FnMut FnOnce Clone Default Iterator IntoIterator Eq Ord Into From
    AsRef ToString drop`,
}

export function rust(grammar: Grammar): Lexer {
  const named = (kind: string): Lexer => words({}, [[grammar.keyword, 'k']], kind)
  return scanner([
    [
      grammar.comment,
      choice(
        [
          [/^\/(?:\/[/!](?!\/)|\*[*!])/, 'cd'],
          [/^\/\//, 'c1'],
        ],
        'cm',
      ),
    ],
    [grammar.string, choice([[/^b?r/, 's']], mostly('s', ESCAPE, [/\{[\w:?#.<>^+]*\}/, 's']))],
    [grammar.char, 'sc'],
    [grammar.attribute, mostly('nd', [/"[^"]*"/, 's'], [/\s+/, ''])],
    [/'static\b|\.await\b/, 'k'],
    [/'\w+/, 'nv'],
    [/^[ \t]*# .*/m, 'cs'],
    [/\$\w+/, 'nv'],
    [/\b[A-Za-z_]\w*!(?!=)/, 'nd'],
    [/\b([A-Za-z_]\w*)(::)/, [named('nn'), 'p']],
    [/\.\.[.=]?/, 'o'],
    [/\.\d+/, 'na'],
    [/\.[A-Za-z_]\w*(?=\()/, 'nf'],
    [/\.[A-Za-z_]\w*/, 'py'],
    [/\b[A-Za-z_]\w*(?=\()/, named('nf')],
    [NAME, words(WORDS, [[grammar.keyword, 'k']], 'n')],
    [DIGITS, NUMBER],
    [/=>|->/, 'k'],
    [/[-+*/%&^<>!~@?]=?|==/, 'o'],
    [/=/, 'o'],
    [/[()[\]{}|,:;.]/, 'p'],
  ])
}
