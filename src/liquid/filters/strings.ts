import { SiteError } from '../../errors.ts'
import { slugify as slugOf } from '../../values/slugify.ts'
import * as strings from '../../values/strings.ts'
import { toText } from '../../values/text.ts'
import { PRICES } from '../budget.ts'
import { assertOutputFits, type Context } from '../context.ts'
import { toInteger } from '../numbers.ts'
import { Replacer } from '../replacer.ts'

export const downcase = (input: unknown): string => strings.downcase(toText(input))
export const upcase = (input: unknown): string => toText(input).toUpperCase()
export const capitalize = (input: unknown): string => strings.capitalize(toText(input))
export const strip = (input: unknown): string => strings.strip(toText(input))
export const lstrip = (input: unknown): string => strings.lstrip(toText(input))
export const rstrip = (input: unknown): string => strings.rstrip(toText(input))
export const append = (input: unknown, suffix: unknown): string => toText(input) + toText(suffix)
export const prepend = (input: unknown, prefix: unknown): string => toText(prefix) + toText(input)
export const strip_newlines = (input: unknown): string => toText(input).replace(/\r?\n/g, '')
export const normalize_whitespace = (input: unknown): string => strip(toText(input).replace(strings.SPACES, ' '))

/** As in Ruby's `gsub`, a replacement may name the match (`\0`, `\&`) and the text before and after it. */
function substituting(replacement: string): (match: string, at: number, whole: string) => string {
  if (!replacement.includes('\\')) return () => replacement
  return (match, at, whole) =>
    replacement.replace(/\\([\d&`'\\])/g, (_, mark: string) => {
      if (mark === '0' || mark === '&') return match
      if (mark === '`') return whole.slice(0, at)
      if (mark === "'") return whole.slice(at + match.length)
      return mark === '\\' ? mark : ''
    })
}

export function replace(this: Context, input: unknown, search: unknown, replacement: unknown = ''): string {
  const [text, wanted, substitute] = [toText(input), toText(search), toText(replacement)]
  if (wanted !== '' && !substitute.includes('\\')) return replacerOf(this).replace(text, wanted, substitute)
  this.host.budget.count(text.length * PRICES.search)
  if (wanted === '') assertOutputFits({ length: text.length * substitute.length })
  return text.replaceAll(wanted === '' ? /(?:)/gu : wanted, substituting(substitute))
}

function replacerOf({ registers, host }: Context): Replacer {
  if (!registers.has(Replacer)) registers.set(Replacer, new Replacer(host.budget))
  return registers.get(Replacer) as Replacer
}

export function replace_first(input: unknown, search: unknown, replacement: unknown = ''): string {
  return toText(input).replace(toText(search), substituting(toText(replacement)))
}

export function replace_last(input: unknown, search: unknown, replacement: unknown): string {
  const [text, wanted] = [toText(input), toText(search)]
  const at = text.lastIndexOf(wanted)
  return at === -1 ? text : text.slice(0, at) + toText(replacement) + text.slice(at + wanted.length)
}

export function remove(this: Context, input: unknown, search: unknown): string {
  return replace.call(this, input, search)
}

export const remove_first = (input: unknown, search: unknown): string => replace_first(input, search)
export const remove_last = (input: unknown, search: unknown): string => replace_last(input, search, '')

export function split(input: unknown, separator: unknown): string[] {
  const [text, pattern] = [toText(input), toText(separator)]
  if (pattern === ' ') return strings.words(text)
  const pieces = pattern === '' ? [...text] : text.split(pattern)
  while (pieces.at(-1) === '') pieces.pop()
  return pieces
}

export function truncate(input: unknown, length: unknown = 50, ending: unknown = '...'): string | null {
  if (input === null || input === undefined) return null
  const [text, most, tail] = [toText(input), toInteger(length), toText(ending)]
  const all = strings.characters(text.slice(0, Math.max(0, most + 1) * 2))
  if (all.length <= most) return text
  return strings.sliceCharacters(all, 0, Math.max(0, most - strings.characters(tail).length)) + tail
}

export function truncatewords(
  this: Context,
  input: unknown,
  count: unknown = 15,
  ending: unknown = '...',
): string | null {
  if (input === null || input === undefined) return null
  const [text, most] = [toText(input), Math.max(1, toInteger(count))]
  if (!this.host.builder.keepsExactWordCount) {
    const all = strings.words(text, most)
    return all.length < most ? text : all.slice(0, most).join(' ') + toText(ending)
  }
  // White space after the last word counts as one more, so such a text gets the ending too.
  const words = strings.lstrip(text).split(strings.SPACES, Math.min(most + 1, 2 ** 31))
  return words.length <= most ? text : words.slice(0, most).join(' ') + toText(ending)
}

const CJK = '\\p{sc=Han}\\p{sc=Katakana}\\p{sc=Hiragana}\\p{sc=Hangul}'
const CJK_WORD = new RegExp(`[${CJK}]|[^${CJK} \\t\\r\\n\\f\\v]+`, 'gu')

export function number_of_words(input: unknown, mode?: unknown): number {
  const text = toText(input)
  return mode === 'cjk' || mode === 'auto' ? (text.match(CJK_WORD) ?? []).length : strings.countWords(text)
}

export function slugify(this: Context, input: unknown, mode?: unknown): string | null {
  if (input === null || input === undefined) return null
  return slugOf(toText(input), toText(mode ?? 'default'), { keepMarks: this.host.builder.keepsMarksInSlugs })
}

export function base64_encode(input: unknown): string {
  return btoa(Array.from(new TextEncoder().encode(toText(input)), (byte) => String.fromCharCode(byte)).join(''))
}

export function base64_decode(input: unknown): string {
  try {
    return new TextDecoder().decode(Uint8Array.from(atob(toText(input)), (byte) => byte.charCodeAt(0)))
  } catch {
    throw new SiteError('The text is not Base64.', { remedy: 'Decode only what base64_encode gave.' })
  }
}

export function base64_url_safe_encode(input: unknown): string {
  return base64_encode(input).replaceAll('+', '-').replaceAll('/', '_')
}

export function base64_url_safe_decode(input: unknown): string {
  return base64_decode(toText(input).replaceAll('-', '+').replaceAll('_', '/'))
}
