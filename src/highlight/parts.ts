import { type Grammar, patternsOf } from './prism/load.ts'
import { wordsMatching } from './prism/word-list.ts'
import { type Step, scanner } from './scanner.ts'
import type { Kind, Lexer, Treatment } from './tokens.ts'

export const NAME = /[A-Za-z_]\w*/

/** Sorts a word: by lists of words for each kind, then by the first pattern that it matches. */
export function words(lists: Record<Kind, string>, patterns: [Grammar[string], Kind][], otherwise: Kind): Lexer {
  const kinds = new Map<string, Kind>()
  for (const [kind, list] of Object.entries(lists)) for (const word of list.split(/\s+/)) kinds.set(word, kind)
  const tests = patterns.flatMap(([entry, kind]) =>
    patternsOf(entry).map(({ pattern }) => ({ kind, matches: matcher(pattern) })),
  )
  return (word, tokens) =>
    tokens.add(word, kinds.get(word) ?? tests.find(({ matches }) => matches(word))?.kind ?? otherwise)
}

function matcher(pattern: RegExp): (word: string) => boolean {
  const list = wordsMatching(pattern)
  if (!list) return (word) => word.search(pattern) === 0
  const known = new Set(pattern.ignoreCase ? list.map((word) => word.toLowerCase()) : list)
  return (word) => known.has(pattern.ignoreCase ? word.toLowerCase() : word)
}

/** Text of one kind, apart from what the steps find in it. */
export function mostly(between: Treatment, ...steps: Step[]): Lexer {
  return scanner({ between, steps })
}

/** Chooses a treatment by the first pattern that the text matches. */
export function choice(cases: [RegExp, Treatment][], otherwise: Treatment): Lexer {
  return (text, tokens) => tokens.add(text, cases.find(([pattern]) => pattern.test(text))?.[1] ?? otherwise)
}

/** Takes a number of characters off each end, such as quotes. */
export function enclosed(ends: Kind, inner: Treatment, opening = 1, closing = opening): Lexer {
  return (text, tokens) => {
    const end = Math.max(opening, text.length - closing)
    tokens.add(text.slice(0, opening), ends)
    tokens.add(text.slice(opening, end), inner)
    tokens.add(text.slice(end), ends)
  }
}

export const ESCAPE: Step = [/\\(?:x[\da-fA-F]{2,4}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[0-7]{1,3}|[\s\S])/, 'se']

export const SLASH_COMMENT = choice([[/^\/\//, 'c1']], 'cm')

export const NUMBER = choice(
  [
    [/^0x/i, 'mh'],
    [/^0b/i, 'mb'],
    [/[.ef]/i, 'mf'],
    [/^0[\do]/, 'mo'],
  ],
  'mi',
)

/** Matches the digits, and whatever prefix or suffix they have. */
export const DIGITS = /\d(?:[eE][+-]\d|\w|\.(?=\d))*/
