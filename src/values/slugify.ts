import { downcase } from './strings.ts'

const SEPARATORS = new Map([
  ['raw', /[ \t\r\n\f\v]+/g],
  ['default', /[^\p{M}\p{L}\p{Nd}]+/gu],
  ['latin', /[^\p{M}\p{L}\p{Nd}]+/gu],
  ['pretty', /[^\p{M}\p{L}\p{Nd}._~!$&'()+,;=@]+/gu],
  ['ascii', /[^A-Za-z0-9]+/g],
])

/** Jekyll 3 keeps what Unicode calls alphabetic: Roman numerals, but not an accent or a virama that stands alone. */
const ALPHABETIC_SEPARATORS = new Map([
  ...SEPARATORS,
  ['default', /[^\p{Alphabetic}\p{Nd}]+/gu],
  ['pretty', /[^\p{Alphabetic}\p{Nd}._~!$&'()+,;=@]+/gu],
])

/** Latin letters that Unicode does not take apart into a base and an accent. */
const LATIN_LETTERS: Record<string, string> = {
  ...{ Æ: 'AE', æ: 'ae', Ð: 'D', ð: 'd', Đ: 'D', đ: 'd', Ø: 'O', ø: 'o', Þ: 'Th', þ: 'th', ß: 'ss', '×': 'x' },
  ...{ Ħ: 'H', ħ: 'h', ı: 'i', Ĳ: 'IJ', ĳ: 'ij', ĸ: 'k', Ŀ: 'L', ŀ: 'l', Ł: 'L', ł: 'l', Ŋ: 'NG', ŋ: 'ng' },
  ...{ Œ: 'OE', œ: 'oe', Ŧ: 'T', ŧ: 't' },
}

function toAscii(text: string): string {
  return text.replace(/\P{ASCII}/gu, (character) => {
    const isLatin = character >= 'À' && character <= 'ž'
    return LATIN_LETTERS[character] ?? (isLatin ? character.normalize('NFD').replace(/\P{ASCII}/gu, '') || '?' : '?')
  })
}

export function slugify(text: string, mode = 'default', { keepCase = false, keepMarks = true } = {}): string {
  const separators = (keepMarks ? SEPARATORS : ALPHABETIC_SEPARATORS).get(mode)
  const slug = separators
    ? (mode === 'latin' ? toAscii(text) : text).replace(separators, '-').replace(/^-|-$/g, '')
    : text
  return keepCase ? slug : downcase(slug)
}
