import { strip } from '../../../values/strings.ts'
import { type Rule, token } from '../tokens.ts'

/** `*[HTML]: Hypertext Markup Language` */
export const abbreviationDefinition: Rule = {
  leads: '*',
  read(run) {
    const name = run.take(/ {0,3}\*\[([^\n]+?)\]:/y)?.[1]
    if (!name) return undefined
    const definition = run.block(token('definition', strip(run.takeLine())))
    run.document.abbreviations.set(name, definition)
    return definition
  },
}
