/*
 * Bounds on colouring one piece of code, past which it stays plain. They count, and do not time, so that a page is the
 * same on every machine. What happens inside a regular expression cannot be counted, so its input is bounded instead.
 */
export const LIMITS = {
  /** Characters, for the languages in `languages/`. */
  size: 100_000,
  /** Characters, for a whole Prism grammar, whose patterns are less well known to us. */
  prismSize: 16_000,
  /** Characters that patterns might read in vain: one line of 4,000, or 400 unclosed comments in 40,000 characters. */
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

/** What may open a comment or a string, and what closes it. Until then, a pattern reads on. */
const PAIRS = [
  /(\/\*)|\*\//g,
  /(<!--)|-->/g,
  /(<!\[)|\]\]>/g,
  /(<![^-[])|>/g,
  /(<\?)|\?>/g,
  /(<#)|#>/g,
  /(\{-)|-\}/g,
  /((?<!=")#")|"#/g,
  /(R"(?=\w{0,16}\())|\)\w{0,16}"/g,
]
/** An escaped quote may be taken to open a string, which the next plain one ends. */
const QUOTE = /([\\@]")|"/g
const HEREDOC = /<<[-~]? ?["']?\w/g
/** Here `<<` is only an operator. */
const HAS_NO_HEREDOC = /^(?:c|cpp|csharp|go|java|javascript|python|rust|swift|typescript)$/

/** The characters from each opener to its closer, or to the end. One closer ends one opener, since comments may nest. */
function reachOf(code: string, pattern: RegExp): number {
  const open: number[] = []
  let reach = 0
  for (const { 1: opener, index } of code.matchAll(pattern)) {
    if (opener) open.push(index)
    else for (const start of open.splice(pattern === QUOTE ? 0 : -1)) reach += index - start
  }
  return open.reduce((sum, start) => sum + code.length - start, reach)
}

export function isWithinLimits(code: string, language: string): boolean {
  if (code.length ** 2 <= LIMITS.rereading) return true
  if (code.length > LIMITS.size) return false
  let rereading = 0
  for (const [stretch] of code.matchAll(STRETCH)) rereading += stretch.length ** 2
  for (const pattern of [...PAIRS, QUOTE]) rereading += 2 * reachOf(code, pattern)
  if (!HAS_NO_HEREDOC.test(language))
    for (const { index } of code.matchAll(HEREDOC)) rereading += 2 * (code.length - index)
  return rereading <= LIMITS.rereading
}
