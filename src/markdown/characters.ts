// Ruby's `\s` is ASCII only, so the patterns of this folder spell it `[ \t-\r]`.

export function isSpace(character: string | undefined): boolean {
  return character === ' ' || (character !== undefined && character >= '\t' && character <= '\r')
}

export function isBlank(text: string): boolean {
  return !/[^ \t-\r]/.test(text)
}

/** Ruby's `\p{Word}`, for use in a character class. */
export const WORD = '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}'

/** A Unicode class is slow to compile, so it waits for the first character beyond ASCII. */
function classOf(ascii: RegExp, unicode: string): (text: string, at: number) => boolean {
  let pattern: RegExp | undefined
  return (text, at) => {
    if (at < 0 || at >= text.length) return false
    if (text.charCodeAt(at) < 128) return ascii.test(text.charAt(at))
    pattern ??= new RegExp(`[${unicode}]`, 'uy')
    pattern.lastIndex = at
    return pattern.test(text)
  }
}

export const isLetterAt = classOf(/[a-z]/i, '\\p{Alphabetic}')
export const isAlphanumericAt = classOf(/[a-z\d]/i, '\\p{Alphabetic}\\p{Nd}')
export const isWordAt = classOf(/\w/, WORD)

export function chomp(text: string): string {
  return text.endsWith('\n') ? text.slice(0, -1) : text
}

export const REST_OF_LINE = /[ \t\v\f]*\n/y
