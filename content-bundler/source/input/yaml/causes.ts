import type { ErrorCode } from 'yaml'
import { INPUT_LIMITS } from '../limits.ts'

/* The parser speaks of scalars and implicit keys. These say what the author did, going by the line that it refused. */

type Cause = [cause: string, remedy: string]

const QUOTE_IT = 'Put double quotes around the whole value.'
const LINE_UP = 'Start the keys or dashes of one list in the same column, and indent what belongs under them.'

export const TOO_DEEP: Cause = [`it is nested more than ${INPUT_LIMITS.nesting} levels deep`, 'Flatten the data.']

/** These are certain, whatever the line looks like. */
const BY_CODE: Partial<Record<ErrorCode, Cause>> = {
  RESOURCE_EXHAUSTION: TOO_DEEP,
  TAB_AS_INDENT: ['a line is indented with a tab', 'Indent with spaces.'],
  BAD_DQ_ESCAPE: ['a backslash in double quotes starts an escape', 'Write it twice, or use single quotes.'],
  KEY_OVER_1024_CHARS: ['a value of several lines holds ": "', QUOTE_IT],
}

/** For the value of the line, after its key or dash. */
const BY_VALUE: [RegExp, ...Cause][] = [
  [/^'(?:[^']|'')*$|^"(?:[^"\\]|\\.)*$/, 'the quote that opens here is not closed', 'Add the closing quote.'],
  [/^(["']).*\1\s*,$/, 'a comma follows the closing quote', 'Remove the comma.'],
  [/^'.*\w'\w/, 'an apostrophe ends the single quotes too early', 'Use double quotes, or write the apostrophe twice.'],
  [/^"(?:[^"\\]|\\.)*"\s*[^\s#:]/, 'text follows the closing quote', 'Put single quotes around the whole value.'],
  [/^'(?:[^']|'')*'\s*[^\s#:']/, 'text follows the closing quote', QUOTE_IT],
  [/^\{[{%]/, 'a value starts with Liquid, which is not run here', 'Write the text itself, in quotes.'],
  [/^\[[^\]]*$|^\{[^}]*$/, 'the bracket that opens here is not closed', 'Close it, or put quotes around the value.'],
  [/^\[[^[\]]*\]\s*[^\s#,\]}]|^\{[^{}]*\}\s*[^\s#,\]}]/, 'text follows the closing bracket', QUOTE_IT],
  [
    /^[[{]/,
    'the list in brackets has a comma or a sign out of place',
    'Put one comma between items, and quotes around each text.',
  ],
  [/^[“‘„«].*:\s/, 'a value holds ": ", and curly quotes do not count as quotes', 'Use straight quotes.'],
  [
    /^[|>][-+\d]*\s*[^\s#\d+-]/,
    'text follows "|" or ">" on the same line',
    'Start it on the next line, or put quotes around the value.',
  ],
  [/^(?:[@`%*,\]}]|[-?&](?:\s|$))/, 'a value starts with a symbol that YAML keeps for itself', QUOTE_IT],
  [/^(?:[^"'].*)?:(?:\s|$)/, 'a value holds ": ", or ends with a colon', QUOTE_IT],
]

/** For a line that has no key. */
const BY_LINE: [RegExp, ...Cause][] = [
  [/^```/, 'this line is a code fence of Markdown', 'Remove the lines of ```.'],
  [/^(?:<{7}|={7}|>{7})/, 'this line is left from a merge conflict', 'Keep one version, and remove the markers.'],
  [/^[^\s:]+：/, 'the colon after the key is a full-width one', 'Type a plain colon and a space.'],
  [/^[^\s:]+:[^\S \t]/, 'the space after the colon is not a plain one', 'Type the space again.'],
  [/^[^\s:]+:[^\s/]|^[\w-]+:\/(?!\/)/, 'there is no space after the colon', 'Put a space after the colon.'],
  [/^[\w-]+\s*=/, 'this line has "=" in place of a colon', 'Write it as "key: value".'],
  [/^-[^\s-]/, 'there is no space after the dash', 'Put a space after the dash.'],
  [/^[–—•]/, 'this item does not start with a plain dash', 'Start it with "- ".'],
  [/^(?:\/\/|\/\*|<!--)/, 'this is not how YAML writes a comment', 'Start the line with "#".'],
]

const NO_KEY: Cause = ['this line is not "key: value"', 'Put a colon and a space after the key, or indent the line.']
const KEY_AND_VALUE = /^(?:-\s+)*(?:"[^"]*"|'[^']*'|[^\s"'[{][^:]*):(?:[ \t]+|$)(.*)|^(?:-(?:\s+|$))+(.*)/
/** It keeps the patterns quick. */
const LONGEST_LINE = 2000

/** Where the mistake is, what it is, and how to mend it. */
export function explain(text: string, code: ErrorCode, at: number): [offset: number, ...Cause] {
  const certain = BY_CODE[code]
  if (certain) return [at, ...certain]
  const start = at === 0 ? 0 : text.lastIndexOf('\n', at - 1) + 1
  const end = text.indexOf('\n', start) + 1 || text.length
  const line = text.slice(start, Math.min(end, start + LONGEST_LINE)).trim()
  // What is still open at the end of the text was opened further up.
  if (line === '' && start > 0) return explain(text, code, Math.max(0, text.slice(0, start).trimEnd().length - 1))

  const parts = KEY_AND_VALUE.exec(line)
  const [subject, known] = parts ? [parts[1] ?? parts[2] ?? '', BY_VALUE] : [line, [...BY_LINE, ...BY_VALUE]]
  const found = known.find(([pattern]) => pattern.test(subject))
  if (found) return [at, found[1], found[2]]
  if (!parts) return [at, ...NO_KEY]
  // The parser took the next line's key for more of this line's value.
  if (code === 'BLOCK_AS_IMPLICIT_KEY')
    return [end, 'this line is indented under a key that has a value already', LINE_UP]
  return [at, 'this line does not line up with those above it', LINE_UP]
}
