import type matter from 'gray-matter'
import { SiteError } from '../../../src/errors.ts'
import { countLines } from '../../../src/values/strings.ts'
import type { Zone } from '../../../src/values/time.ts'
import { type Hash, isKeyed, toPlainHash } from '../../../src/values/types.ts'
import { lazyPackage } from './lazy.ts'
import type { Warn } from './warn.ts'
import { readAnyYaml } from './yaml/full.ts'
import { readSimpleYaml } from './yaml/simple.ts'

const grayMatter = lazyPackage<typeof matter>('gray-matter')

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
const CLOSING = /\n(?:---|\.\.\.)[ \t\n]*(?:\n|$)/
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
  const closing = isOpened ? CLOSING.exec(text) : null
  if (!closing) {
    if (!isOpened) noteMisplacedFrontMatter(text, file, warn)
    else if (!/\.ya?ml$/i.test(file)) {
      const message = 'The front matter is never closed, so it is read as content, as in Jekyll.'
      warn?.({ file, line: 1, message, remedy: 'End it with a line that holds only "---".' })
    }
    return { data: {}, body: text, line: 1 }
  }
  const end = closing.index + closing[0].length
  const [body, line] = [text.slice(end), 1 + countLines(text, 0, end)]
  try {
    return { data: readData(text.slice(text.indexOf('\n'), closing.index + 1), zone, file, warn), body, line }
  } catch (error) {
    if (!(error instanceof SiteError)) throw error
    return { data: {}, error, body, line }
  }
}

function readData(source: string, zone: Zone, file: string, warn?: Warn): Hash {
  const data = source === '\n' ? null : (readSimpleYaml(source, zone) ?? readAnyData(source, zone, file, warn))
  if (data === null || isKeyed(data)) return toPlainHash(data)
  throw new SiteError('The front matter is not a list of keys and values.', {
    file,
    line: 2,
    remedy: 'Write each line as "key: value", with a space after the colon.',
  })
}

/** gray-matter gets only a bare "---", so it never picks its JavaScript engine. Options also turn its cache off. */
function readAnyData(source: string, zone: Zone, file: string, warn?: Warn): unknown {
  const engines = { yaml: (yaml: string) => ({ value: readAnyYaml(`${yaml}\n`, zone, { file }, warn) }) }
  return grayMatter()(`---${source}---\n`, { engines, delimiters: ['---', '---\n'] }).data.value ?? null
}
