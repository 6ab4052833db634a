import { isUtf8 } from 'node:buffer'
import { TextDecoder } from 'node:util'
import { SiteError } from '../../../src/errors.ts'
import { countLines } from '../../../src/values/strings.ts'
import { normalizeLineEnds } from './line-ends.ts'
import type { Warn } from './warn.ts'

export interface Decoding {
  file?: string
  /** The site's `encoding:`, by its Ruby name. */
  encoding?: string
  warn?: Warn
}

/** Ruby's names for encodings that the web knows by another. */
const WEB_NAMES: Record<string, string> = {
  cp932: 'shift_jis',
  cp936: 'gbk',
  cp949: 'euc-kr',
  cp950: 'big5',
  macroman: 'macintosh',
}

const BEYOND_ASCII = /[\x80-\xff]+/g

/** The text of a file, with no byte-order mark, and with `\n` for its line ends. */
export function decodeText(bytes: Buffer, decoding: Decoding = {}): string {
  return normalizeLineEnds(decode(bytes, decoding).replace(/^\ufeff+/, ''))
}

/** What the file shows itself to be comes before the setting: other text is hardly ever valid UTF-8 by chance. */
function decode(bytes: Buffer, { file, encoding, warn }: Decoding): string {
  const wide = wideEncodingOf(bytes)
  if (wide) return new TextDecoder(wide).decode(bytes)
  if (isUtf8(bytes)) return bytes.toString()
  const declared = encoding && decoderFor(encoding)
  if (declared && !declared.encoding.startsWith('utf-')) return declared.decode(bytes)
  // An image among the includes is nobody's mistake.
  return bytes.includes(0) ? bytes.toString() : guessWindows1252(bytes, file, warn)
}

/** By its mark or, without one, by the zero bytes beside its first two characters. */
function wideEncodingOf(bytes: Buffer): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le'
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be'
  if (bytes[0] && bytes[1] === 0 && bytes[2] && bytes[3] === 0) return 'utf-16le'
  if (bytes[0] === 0 && bytes[1] && bytes[2] === 0 && bytes[3]) return 'utf-16be'
  return undefined
}

function decoderFor(encoding: string): TextDecoder {
  // Ruby also takes "bom|utf-8", and "outside:inside".
  const name = encoding.toLowerCase().replace(/^bom\||:.*/g, '')
  try {
    return new TextDecoder(Object.hasOwn(WEB_NAMES, name) ? WEB_NAMES[name] : name)
  } catch {
    throw new SiteError(`"${encoding}" is not an encoding that Edgewick knows.`, {
      file: '_config.yml',
      remedy: 'Use a name such as utf-8, windows-1252 or shift_jis.',
    })
  }
}

/** Run by run, because a file that two editors have saved holds both encodings. */
function guessWindows1252(bytes: Buffer, file?: string, warn?: Warn): string {
  const [source, decoder] = [bytes.toString('latin1'), new TextDecoder('windows-1252')]
  let firstGuess: number | undefined
  const text = source.replace(BEYOND_ASCII, (run: string, at: number) => {
    const part = bytes.subarray(at, at + run.length)
    if (isUtf8(part)) return part.toString()
    firstGuess ??= at
    return decoder.decode(part)
  })
  warn?.({
    file,
    line: 1 + countLines(source, 0, firstGuess),
    message: 'This file is not in UTF-8, and was read as Windows-1252.',
    remedy: 'Save it as UTF-8, or name its encoding with "encoding:" in _config.yml.',
  })
  return text
}
