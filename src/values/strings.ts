/** Ruby's white space is ASCII only: a no-break space is text. */
export const SPACE = '[ \\t\\r\\n\\f\\v]'
export const SPACES = new RegExp(`${SPACE}+`, 'g')

const isSpace = (code: number): boolean => code === 32 || (code >= 9 && code <= 13) || code === 0

export function lstrip(text: string): string {
  let start = 0
  while (start < text.length && isSpace(text.charCodeAt(start))) start++
  return text.slice(start)
}

export function rstrip(text: string): string {
  let end = text.length
  while (end > 0 && isSpace(text.charCodeAt(end - 1))) end--
  return text.slice(0, end)
}

export function strip(text: string): string {
  return lstrip(rstrip(text))
}

export function words(text: string, most?: number): string[] {
  const stripped = strip(text)
  return stripped === '' ? [] : stripped.split(SPACES, most === undefined ? most : Math.min(most, 2 ** 31))
}

const WORD = /[^ \t\r\n\f\v]+/g

/** As `words(text).length`, with no string made. */
export function countWords(text: string): number {
  const stripped = strip(text)
  let count = 0
  for (WORD.lastIndex = 0; WORD.test(stripped); ) count++
  return count
}

const SURROGATE = /[\ud800-\udfff]/

/** Ruby counts code points. Most text has only single units, and serves as its own list of characters. */
export function characters(text: string): string | string[] {
  return SURROGATE.test(text) ? [...text] : text
}

export function sliceCharacters(all: string | string[], start: number, end?: number): string {
  return typeof all === 'string' ? all.slice(start, end) : all.slice(start, end).join('')
}

/** Ruby gives a capital sigma one lower case, wherever it stands. */
export function downcase(text: string): string {
  return text.replaceAll('Σ', 'σ').toLowerCase()
}

/** The letters that have a form for the start of a word, beside their capital. */
const TITLE_LETTERS = [...'ǅǈǋǲᾈᾉᾊᾋᾌᾍᾎᾏᾘᾙᾚᾛᾜᾝᾞᾟᾨᾩᾪᾫᾬᾭᾮᾯᾼῌῼ']
/** Georgian has capitals, but starts no word with one. */
const GEORGIAN = /[\u10d0-\u10ff]/

function titleCase(letter: string): string {
  if (letter < '\x80') return letter.toUpperCase()
  const lower = letter.toLowerCase()
  if (GEORGIAN.test(lower)) return lower
  // "ß" and ligatures become several letters.
  const [capital = '', ...rest] = letter.toUpperCase()
  return TITLE_LETTERS.find((title) => title.toLowerCase() === lower) ?? capital + downcase(rest.join(''))
}

export function capitalize(text: string): string {
  const [first = ''] = text
  return titleCase(first) + downcase(text.slice(first.length))
}

/** By code point, as Ruby compares UTF-8 bytes. */
export function compareStrings(left: string, right: string): number {
  if (left === right) return 0
  if (SURROGATE.test(left) || SURROGATE.test(right)) {
    let at = 0
    while (left[at] === right[at]) at++
    return (left.codePointAt(at) ?? -1) < (right.codePointAt(at) ?? -1) ? -1 : 1
  }
  return left < right ? -1 : 1
}

export function countLines(text: string, start = 0, end = text.length): number {
  let count = 0
  for (let at = start; at < end; at++) if (text.charCodeAt(at) === 10) count++
  return count
}

const HTML_ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' }

const UNSAFE_IN_HTML = /[&<>"']/g

export function escapeHtml(text: string, unsafe = UNSAFE_IN_HTML): string {
  if (text.search(unsafe) === -1) return text
  return text.replace(unsafe, (character) => HTML_ESCAPES[character] ?? character)
}

export function escapeXml(text: string): string {
  return escapeHtml(text, /[&<>"]/g).replaceAll("'", '&apos;')
}
