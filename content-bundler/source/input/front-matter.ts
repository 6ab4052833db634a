import matter from 'gray-matter'
import { SiteError } from '../../../src/errors.ts'
import { countLines } from '../../../src/values/strings.ts'
import type { Zone } from '../../../src/values/time.ts'
import { type Hash, isKeyed, toPlainHash } from '../../../src/values/types.ts'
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
const MISPLACED = /^\s+---[ \t]*\n[\w-]+:/
const PAGE_NAME = /\.(?:md|markdown|html?)$/i

export function hasFrontMatter(text: string): boolean {
  return OPENING.test(text)
}

/** Jekyll takes such a file for one with no front matter, and says nothing. */
export function noteMisplacedFrontMatter(text: string, file: string, warn?: Warn): void {
  if (!MISPLACED.test(text) || !PAGE_NAME.test(file)) return
  const message = 'This looks like front matter, but it is not at the very start, so it is ignored, as in Jekyll.'
  warn?.({ file, line: 1, message, remedy: 'Remove the spaces and blank lines before "---".' })
}

export function parseFrontMatter(text: string, zone: Zone, file: string, warn?: Warn): ParsedFile {
  const isOpened = hasFrontMatter(text)
  const closing = isOpened ? CLOSING.exec(text)?.[1] : undefined
  if (closing !== undefined) return split(text, closing, (yaml) => readData(yaml, zone, file, warn))
  if (!isOpened) noteMisplacedFrontMatter(text, file, warn)
  else if (!/\.ya?ml$/i.test(file)) {
    const message = 'The front matter is never closed, so it is read as content, as in Jekyll.'
    warn?.({ file, line: 1, message, remedy: 'End it with a line that holds only "---".' })
  }
  return { data: {}, body: text, line: 1 }
}

type Reading = Pick<ParsedFile, 'data' | 'error'>

/**
 * gray-matter would stop at any line that starts with "---", and never at "...", so it is told how this file's closing
 * line is spelled. The opening line names no language, so its JavaScript engine never runs. Options turn its cache off.
 */
function split(text: string, closing: string, read: (yaml: string) => Reading): ParsedFile {
  const lastLineEnd = closing.endsWith('\n') ? '' : '\n'
  const { data: reading, content: body } = matter(text + lastLineEnd, {
    delimiters: ['---', closing + lastLineEnd],
    engines: { yaml: (yaml) => read(`${yaml}\n`) },
  })
  return { data: {}, ...reading, body, line: 1 + countLines(text, 0, text.length - body.length) }
}

function readData(yaml: string, zone: Zone, file: string, warn?: Warn): Reading {
  try {
    const data = parseYaml(yaml, zone, { file }, warn) ?? null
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
