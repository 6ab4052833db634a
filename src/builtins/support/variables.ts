import { SiteError, type Tag } from '../../api/index.ts'
import { firstSet, textOf } from './values.ts'

/** The value of the variable that a word names. A word that names none stands for itself. */
export async function variableOrWord(word: string, { evaluate }: Tag): Promise<string> {
  if (!/^[a-z_][\w-]*(?:\.[\w-]+)*$/i.test(word)) return word
  try {
    return textOf(firstSet(await evaluate(word), word))
  } catch (error) {
    // What `strict_variables` makes of a plain word.
    if (error instanceof SiteError && error.message.endsWith('is not defined.')) return word
    throw error
  }
}
