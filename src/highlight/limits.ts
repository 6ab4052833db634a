/*
 * Bounds on colouring one piece of code, past which it stays plain. They count, and do not time, so that a page is the
 * same on every machine. What happens inside a regular expression cannot be counted, so its input is bounded instead.
 */
export const LIMITS = {
  /** Characters, for the languages in `languages/`. */
  size: 100_000,
  /** Characters, for a whole Prism grammar, whose patterns are less well known to us. */
  prismSize: 16_000,
  /** Characters that patterns might read in vain: one line of 4,000, or 400 comments in 40,000 characters. */
  rereading: 16_000_000,
  /** Characters that searches pass, for each character of the code. */
  workPerCharacter: 400,
  /** Lexers inside lexers. */
  depth: 50,
} as const

/** Thrown when one of the limits is reached. */
export class TooCostly extends Error {}

/** A pattern may be tried from each place in a line, or in a long run of white space, to its end. */
const STRETCH = /\s{80,}|\S.*/g

/** What may open a comment, a string or a heredoc. If it is never closed, a pattern reads to the end of the code. */
const OPENER = /\/\*|<[!?#]|\{-|<<[-~]? ?["']?\w|[\\@#R]"/g

export function isWithinLimits(code: string): boolean {
  if (code.length ** 2 <= LIMITS.rereading) return true
  if (code.length > LIMITS.size) return false
  let rereading = 0
  for (const [stretch] of code.matchAll(STRETCH)) rereading += stretch.length ** 2
  for (const { index } of code.matchAll(OPENER)) rereading += 2 * (code.length - index)
  return rereading <= LIMITS.rereading
}
