import matter from 'gray-matter'
import { SiteError } from '../../src/errors.ts'
import { countLines } from '../../src/values/strings.ts'
import type { Zone } from '../../src/values/time.ts'
import { type Hash, isKeyed, toPlainHash } from '../../src/values/types.ts'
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
const CLOSING = /\n(?:---|\.\.\.)[ \t]*(?:\n(?:[ \t]*\n)*|$)/

export function hasFrontMatter(text: string): boolean {
  return OPENING.test(text)
}

export function parseFrontMatter(text: string, zone: Zone, file: string): ParsedFile {
  const closing = hasFrontMatter(text) ? CLOSING.exec(text) : null
  if (!closing) return { data: {}, body: text, line: 1 }
  const end = closing.index + closing[0].length
  const rest = { body: text.slice(end), line: 1 + countLines(text, 0, end) }
  try {
    // gray-matter gets only a bare "---", so it never picks its JavaScript engine. Options also turn its cache off.
    const engines = { yaml: (source: string) => readData(source, zone, file) }
    return { data: matter(`---${text.slice(text.indexOf('\n'), closing.index)}\n---`, { engines }).data, ...rest }
  } catch (error) {
    if (!(error instanceof SiteError)) throw error
    return { data: {}, error, ...rest }
  }
}

function readData(source: string, zone: Zone, file: string): Hash {
  const data = parseYaml(`${source}\n`, zone, { file })
  if (data === null || isKeyed(data)) return toPlainHash(data)
  throw new SiteError('The front matter is not a list of keys and values.', {
    file,
    line: 2,
    remedy: 'Write each line as "key: value", with a space after the colon.',
  })
}
