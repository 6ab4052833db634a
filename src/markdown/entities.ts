import { characterEntitiesHtml4 } from 'character-entities-html4'

/** kramdown knows the names of HTML 4, and two more. */
const CHARACTERS: Record<string, string> = { ...characterEntitiesHtml4, apos: "'", vellip: '⋮' }

/** Browsers read the numbers 128 to 159 as Windows-1252. A space marks a number with no meaning there. */
const WINDOWS_1252 = '€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ'

let names: Map<string, string> | undefined

export function characterNamed(name: string): string | undefined {
  return Object.hasOwn(CHARACTERS, name) ? CHARACTERS[name] : undefined
}

export function characterNumbered(code: number): string | undefined {
  if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) return undefined
  return WINDOWS_1252[code - 128]?.trim() || String.fromCodePoint(code)
}

export function nameOfCharacter(character: string): string | undefined {
  names ??= new Map(Object.entries(CHARACTERS).map(([name, named]) => [named, name]))
  return names.get(character)
}
