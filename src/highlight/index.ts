import { guessLanguage } from './guess.ts'
import { lexerFor } from './languages/index.ts'
import { isWithinLimits, LIMITS, TooCostly } from './limits.ts'
import { languageNamed } from './names.ts'
import { type Token, Tokens } from './tokens.ts'

export interface Language {
  /** Rouge's own name for it. */
  name: string
  options?: URLSearchParams
}

/** Reads a name such as `js`, `console?prompt=%` or `guess`. Gives `undefined` where Rouge has no such language. */
export function findLanguage(asked: string, code: string): Language | undefined {
  const mark = asked.indexOf('?')
  const alias = mark < 0 ? asked : asked.slice(0, mark)
  const name = alias === 'guess' ? guessLanguage(code) : languageNamed(alias)
  if (name === undefined) return undefined
  return { name, options: mark < 0 ? undefined : new URLSearchParams(asked.slice(mark + 1).replaceAll(';', '&')) }
}

/** The tokens' texts, put together, are always the code. */
export function tokenize(code: string, language: Language | undefined): Token[] {
  const plain = [{ kind: '', text: code }]
  if (!language || language.name === 'plaintext' || !isWithinLimits(code, language.name)) return plain
  const tokens = new Tokens((code.length + 10) * LIMITS.workPerCharacter)
  try {
    tokens.add(code, lexerFor(language.name, language.options))
  } catch (error) {
    if (error instanceof TooCostly) return plain
    throw error
  }
  return tokens.list
}
