import { kramdownId } from '../../ids.ts'
import { plainText } from '../heading-ids.ts'
import type { Run } from '../run.ts'
import { type Construct, type Renderer, type Token, token } from '../tokens.ts'
import type { Writer } from '../writer.ts'
import { END_MARKER } from './boundaries.ts'
import { ItemLines, splitLeadingList, takeTrailingBlank } from './list-item.ts'
import { isParagraph } from './paragraph.ts'

const MARKER = /( {0,3}):(?=[\t| ])/y

interface Definition {
  lines: ItemLines
  followsBlank: boolean
}

/** A line that starts with a colon turns each line of the paragraph before it into a term. */
export const definitionList: Construct = {
  type: 'definitionList',
  leads: ':',
  read(run) {
    if (!run.sees(MARKER)) return undefined
    const followsBlank = run.last?.type === 'blank' && run.last.text === '\n'
    const terms = run.tokens.at(followsBlank ? -2 : -1)
    if (!isParagraph(terms)) return undefined
    run.tokens.length -= followsBlank ? 2 : 1
    run.waitingList = undefined

    const list = takeListBefore(run) ?? { ...token('definitionList'), lists: terms.lists }
    for (const line of terms.src.split('\n')) {
      const { text, lists } = splitLeadingList(line)
      list.tokens.push(run.lexer.leaf({ ...token('term'), lists }, text))
    }
    terms.src = ''

    let blankAfter: Token | undefined
    for (const definition of gatherDefinitions(run, followsBlank)) {
      const item = definition.lines.readBlocks(run)
      list.tokens.push(item)
      if (item.tokens.length > 0) blankAfter = takeTrailingBlank(item)
      const [first, second] = item.tokens
      if (!isParagraph(first) || definition.followsBlank) continue
      first.isBare = true
      if (second) first.src += '\n'
    }
    if (blankAfter) run.tokens.push(list)
    return blankAfter ?? list
  },
  write: (list, out) => out.container('dl', list, out.blocks(withTermIds(list, out))),
}

export const term: Renderer = { type: 'term', write: (token, out) => out.line(out.element('dt', token)) }

function takeListBefore({ tokens }: Run): Token | undefined {
  const at = tokens.length - (tokens.at(-1)?.type === 'blank' ? 2 : 1)
  return tokens[at]?.type === 'definitionList' ? tokens.splice(at)[0] : undefined
}

function gatherDefinitions(run: Run, followsBlank: boolean): Definition[] {
  const definitions: Definition[] = []
  while (run.at < run.text.length && !run.sees(END_MARKER)) {
    const current = definitions.at(-1)?.lines
    const [marker, space = ''] = run.source.match(MARKER, run.at) ?? []
    if (marker && (!current || current.endsAt(space.length))) {
      run.at += marker.length
      definitions.push({
        lines: new ItemLines(run, 'dd', marker.length),
        followsBlank: current?.endsBlank ?? followsBlank,
      })
    } else if (!current?.takeMore(run)) break
  }
  return definitions
}

/** `{:auto_ids}` or `{:auto_ids-prefix}` on the list gives ids to its terms. */
function withTermIds({ tokens, lists }: Token, out: Writer): Token[] {
  const request = lists?.[0]?.references.find((name) => name.startsWith('auto_ids'))
  if (!request) return tokens
  const prefix = /^auto_ids-(.+)/.exec(request)?.[1] ?? ''
  return tokens.map((child) => {
    const attributes = out.attributesOf(child)
    if (child.type !== 'term' || attributes.has('id')) return child
    attributes.set('id', prefix + kramdownId(plainText(child, out.settings)))
    return { ...child, attributes, lists: undefined }
  })
}
