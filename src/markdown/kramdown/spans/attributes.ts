import { closingBrace, parseAttributeList } from '../attribute-lists.ts'
import { nothing, type Rule } from '../tokens.ts'

/** An extension's opener or closer is no attribute list, even when nothing comes of it. */
const EXTENSION = /\{:(?::\w+(?:[ \t-\r]|\/?\})|\/(?:\w[\w-]*)?\})/y

/** `{: .note}` directly after a span. After plain text it stays text. */
export const spanAttributes: Rule = {
  leads: '{',
  start: /\{:/y,
  read(run) {
    const { last } = run
    if (!last || last.type === 'text' || run.sees(EXTENSION)) return undefined
    const brace = closingBrace(run.source, run.at)
    if (brace <= run.at + 2) return undefined
    last.lists ??= []
    last.lists.push(parseAttributeList(run.takeTo(brace + 1).slice(2, -1)))
    return nothing()
  },
}
