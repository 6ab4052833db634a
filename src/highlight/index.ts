import { guessLanguage } from './guess.ts'
import { lexerFor } from './languages/index.ts'
import { languageNamed } from './names.ts'
import { type Token, Tokens, TooCostly } from './tokens.ts'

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

export function tokenize(code: string, language: Language | undefined): Token[] {
  const tokens = new Tokens(code.length * 2000 + 10000)
  try {
    tokens.add(code, language ? lexerFor(language.name, language.options) : '')
  } catch (error) {
    if (error instanceof TooCostly) return [{ kind: '', text: code }]
    throw error
  }
  return tokens.list
}
