/* Texts that a careless parser takes quadratic time for. Tests check what they give, and the benchmark how their time grows. */

export const LARGE = 32_000

/** Markdown that opens something and never closes it. */
export const UNCLOSED = [
  '*a ',
  '**a *b ',
  '[a ',
  '[a](b ',
  '[a](b "',
  '[*a ',
  '<a b="',
  '<!-- a',
  '~~a ',
  '{::comment}a',
  '{:a\n',
]

export const BLANKS = ['\n', ' \n', '\r', '\u2028', '\u00a0\n']

export const frontMatterAmid = (blanks) => `---\n${blanks}\na: 1\n${blanks}\n---\n${blanks}`
