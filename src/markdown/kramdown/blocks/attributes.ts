import { emptyList, parseAttributeList } from '../attribute-lists.ts'
import { nothing, type Rule, token } from '../tokens.ts'
import { endOfAttributeLine } from './boundaries.ts'

/** `{: .note}` gives attributes to the block before it or, failing that, the next. `{:name: .note}` defines a list. */
export const blockAttributes: Rule = {
  leads: '{',
  read(run) {
    const end = endOfAttributeLine(run.source, run.at)
    if (end < 0) return undefined
    const line = run.takeTo(end)
    const inside = line.slice(line.indexOf(':') + 1, line.lastIndexOf('}'))

    const name = /^(\w[\w-]*):./s.exec(inside)?.[1]
    if (name) {
      const { namedLists } = run.document
      namedLists.set(name, parseAttributeList(inside.slice(name.length + 1), namedLists.get(name)))
      return run.block(token('marker', 'namedList'))
    }

    const { last } = run
    if (!last || last.type === 'blank' || last.type === 'marker') {
      run.waitingList = parseAttributeList(inside, run.waitingList)
      return nothing()
    }
    last.lists ??= [emptyList()]
    parseAttributeList(inside, last.lists[0])
    return endOfAttributeLine(run.source, end) < 0 ? run.block(token('marker', 'attributes')) : nothing()
  },
}
