import { htmlElement } from '../html/element.ts'
import { endOf, Source } from '../source.ts'
import type { Rule } from '../tokens.ts'

const CLOSER = /[^ \t-\r~]~~/g

/** The first closer ends it, whatever lies between, and its content knows nothing of the spans around it. */
export const strikethrough: Rule = {
  leads: '~',
  start: /~~(?![ \t-\r~])/y,
  read(run) {
    const closer = run.source.find(CLOSER, run.at + 2)
    if (!closer) return undefined
    const element = htmlElement('del', undefined, 'span', 'inline')
    element.tokens = run.lexer.read(run.rules, new Source(run.takeTo(endOf(closer)).slice(2, -2))).tokens
    return element
  },
}
