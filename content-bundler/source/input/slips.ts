import type { Place } from '../../../src/errors.ts'
import { countLines } from '../../../src/values/strings.ts'
import type { Zone } from '../../../src/values/time.ts'
import { problemWithDate } from './dates.ts'
import type { Warn } from './warn.ts'

/* YAML that is valid, and does not say what its author sees in it. Jekyll reads all of these in silence. */

/** What follows a key, up to its value. */
const COLON = ':[ \\t]{1,40}'
const ADDRESS_KEYS = 'url|baseurl|permalink|layout|theme|remote_theme|redirect_from|redirect_to|timezone'

/** Those that Jekyll and its plugins read as dates. Under any other key, a text may be only for show. */
const DATE_KEYS = ['date', 'last_modified_at']
const DATE_LINES = DATE_KEYS.map((key) => new RegExp(`^${key}${COLON}["']?([^"'#\\n]{1,128})`, 'm'))

const SLIPS: [pattern: RegExp, message: string, remedy: string][] = [
  [
    /^ *[\u00a0\u2000-\u200b\u202f\u3000\ufeff][ \u00a0\u2000-\u200b\u202f\u3000\ufeff]{0,80}(?:[\w-]+:|-)\s/m,
    'This line starts with a space that is not a plain one, so it counts as text and not as indentation.',
    'Delete the indentation, and type it again.',
  ],
  [
    new RegExp(`\\b(?:${ADDRESS_KEYS})${COLON}[“”„‘’«]|(?:${COLON}|- )[“”„‘’](?:https?:|/)\\S{0,2000}[“”‘’] *$`, 'm'),
    'Curly quotes do not count as quotes, so they become part of this value.',
    'Use straight quotes, or none.',
  ],
  [
    new RegExp(
      `^(?:title|subtitle|description)${COLON}[^\\s"'#|>!&][^\\n#]* #\\d|${COLON}#(?:[\\da-f]{3}){1,2}$`,
      'im',
    ),
    'A "#" after a space starts a comment, so the rest of this value is left out.',
    'Put quotes around the value.',
  ],
  [
    new RegExp(`(?<!^(?:${DATE_KEYS.join('|')}))${COLON}["']?\\d{4}-(?:0?2-3[01]|(?:0?[469]|11)-31)(?!\\d)`, 'm'),
    'There is no such day, so as a date it means one in the next month.',
    'Correct the date.',
  ],
]

/** Each of those holds one of these, and most front matter holds none. */
const MAY_SLIP = /[^\0-\x7f]|#|-3[01]/

/** Each kind is told once. `place` is where the text starts. */
export function noteSlips(yaml: string, zone: Zone, { file, line = 1 }: Place, warn: Warn): void {
  const placeOf = (offset: number): Place => ({ file, line: line + countLines(yaml, 0, offset) })
  for (const [pattern, message, remedy] of MAY_SLIP.test(yaml) ? SLIPS : []) {
    const at = yaml.search(pattern)
    if (at >= 0) warn({ ...placeOf(at), message, remedy })
  }
  for (const pattern of DATE_LINES) {
    const found = pattern.exec(yaml)
    const problem = found?.[1] && problemWithDate(found[1].trim(), zone)
    if (problem) warn({ ...placeOf(found.index), ...problem })
  }
}
