import type { Warn } from './warn.ts'

const PAGE_NAME = /\.(?:md|markdown|mkdn?|mkdown|html?|xml|s[ac]ss)$/i
/** The end of the opening line, and then a key or the closing line. */
const THEN_DATA = String.raw`\n\s*(?:[\w-]+ ?[:=]|---\s)`

/** How a file may start that was meant to have front matter, why it has none, and the remedy. */
const NEAR_MISSES: [start: RegExp, cause: string, remedy: string][] = [
  [
    new RegExp(String.raw`^[ \t\n]+---[ \t]*${THEN_DATA}`),
    'it is not at the very start',
    'Remove the spaces and blank lines before "---".',
  ],
  [
    new RegExp(String.raw`^[\s\p{Cf}]*---(?:[^\S\n]|\p{Cf})*${THEN_DATA}`, 'u'),
    'its first line holds a character that cannot be seen',
    'Delete the whole line, and type "---" again.',
  ],
  [
    new RegExp(String.raw`^\s*\+\+\+[ \t]*${THEN_DATA}`),
    'it is written in TOML',
    'Put it between lines of "---", and write each line as "key: value".',
  ],
  [
    new RegExp(String.raw`^\s*(?:[\p{Pd}−_][\p{Pd}−_ ]*|---[^\n]{1,40})${THEN_DATA}|^--- ?(?:title|layout):`, 'u'),
    'its first line is not three plain hyphens',
    'Make the first and the last line of it "---".',
  ],
  [
    /^(?:title|layout|permalink|date): .*\n(?:[\w -].*\n){0,20}?---\s/,
    'it has no opening line',
    'Put a line of "---" above it.',
  ],
]

/** Characters. It keeps the patterns quick. */
const HEAD = 256

/** Jekyll takes such a file for one with no front matter, and says nothing. */
export function noteMissedFrontMatter(text: string, file: string, warn?: Warn): void {
  const miss = PAGE_NAME.test(file) && NEAR_MISSES.find(([start]) => start.test(text.slice(0, HEAD)))
  if (!miss) return
  const [, cause, remedy] = miss
  warn?.({
    file,
    line: 1,
    message: `This looks like front matter, but ${cause}, so it is ignored, as in Jekyll.`,
    remedy,
  })
}
