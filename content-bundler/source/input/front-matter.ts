import matter from 'gray-matter'
import { SiteError } from '../../../src/errors.ts'
import { countLines } from '../../../src/values/strings.ts'
import type { Zone } from '../../../src/values/time.ts'
import { type Hash, isKeyed, toPlainHash } from '../../../src/values/types.ts'
import { withinLimit } from './data-size.ts'
import { INPUT_LIMITS } from './limits.ts'
import { noteMissedFrontMatter } from './missed-front-matter.ts'
import type { Warn } from './warn.ts'
import { parseYaml } from './yaml.ts'

export interface ParsedFile {
  data: Hash
  body: string
  /** The line on which the body starts. */
  line: number
  /** Why `data` is empty, if the front matter could not be read. */
  error?: SiteError
}

const OPENING = /^---[ \t]*(?:\n|$)/
/** Jekyll also takes the blank lines after it. */
const CLOSING = /\n((?:---|\.\.\.)[ \t\n]*(?:\n|$))/
/** gray-matter's test for a block of comments takes quadratic time on these. */
const LONG_WHITE_SPACE = /\s{32,}/g
const BODY_SHOWN = 16

export function hasFrontMatter(text: string): boolean {
  return OPENING.test(text)
}

export function parseFrontMatter(text: string, zone: Zone, file: string, warn?: Warn): ParsedFile {
  const isOpened = hasFrontMatter(text)
  const closing = isOpened && CLOSING.exec(text)
  if (closing) return split(text, closing, (yaml) => readData(yaml, zone, file, warn))
  if (!isOpened) noteMissedFrontMatter(text, file, warn)
  else if (!/\.ya?ml$/i.test(file)) {
    const message = 'The front matter is never closed, so it is read as content, as in Jekyll.'
    warn?.({ file, line: 1, message, remedy: 'End it with a line that holds only "---".' })
  }
  return { data: {}, body: text, line: 1 }
}

/** In V8 a slice keeps its whole text in memory, and a title would so keep the body. */
const copyOf = (slice: string): string => ` ${slice}`.slice(1)

type Reading = Pick<ParsedFile, 'data' | 'error'>

/**
 * gray-matter would stop at any line that starts with "---", and never at "...", so it is told how this file's closing
 * line is spelled. The opening line names no language, so its JavaScript engine never runs. Options turn its cache off.
 */
function split(
  text: string,
  { 1: closing = '', index: end }: RegExpExecArray,
  read: (yaml: string) => Reading,
): ParsedFile {
  // It gets filler of the same length for each long run of white space, and the engine reads what was really there.
  const start = Math.min(text.indexOf('\n') + 1, end)
  const block = text.slice(start, end).replace(LONG_WHITE_SPACE, (run) => 'x'.repeat(run.length))
  const lastLineEnd = closing.endsWith('\n') ? '' : '\n'
  // It copies all that it is given, so it gets only the start of the body.
  const rest = text.slice(end, end + closing.length + BODY_SHOWN)
  const { data: reading, content } = matter(text.slice(0, start) + block + rest + lastLineEnd, {
    delimiters: ['---', closing + lastLineEnd],
    engines: { yaml: (yaml) => read(copyOf(text.slice(end - yaml.length, end + 1))) },
  })
  const body = text.slice(end + rest.length - content.length)
  return { data: {}, ...reading, body, line: 1 + countLines(text, 0, text.length - body.length) }
}

function readData(yaml: string, zone: Zone, file: string, warn?: Warn): Reading {
  try {
    const data = withinLimit(parseYaml(yaml, zone, { file }, warn) ?? null, INPUT_LIMITS.settingValues, file)
    if (data === null || isKeyed(data)) return { data: toPlainHash(data) }
    throw new SiteError('The front matter is not a list of keys and values.', {
      file,
      line: 2,
      remedy: 'Write each line as "key: value", with a space after the colon.',
    })
  } catch (error) {
    if (!(error instanceof SiteError)) throw error
    return { data: {}, error }
  }
}
