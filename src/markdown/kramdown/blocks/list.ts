import { hasReference } from '../attribute-lists.ts'
import type { Run } from '../run.ts'
import { type Construct, type Token, tokenWith } from '../tokens.ts'
import { END_MARKER } from './boundaries.ts'
import { contentsHtml } from './contents.ts'
import { HORIZONTAL_RULE } from './horizontal-rule.ts'
import { type Item, ItemLines, takeTrailingBlank } from './list-item.ts'
import { isParagraph } from './paragraph.ts'
import { markTasks } from './task-list.ts'

export interface List extends Token {
  name: 'ul' | 'ol'
}

const MARKERS = { ul: /( {0,3})[+*-](?=[\t| ])/y, ol: /( {0,3})\d+\.(?=[\t| ])/y }

export const list: Construct<List> = {
  type: 'list',
  leads: '*+-0123456789',
  read(run) {
    const name = run.sees(MARKERS.ul) ? 'ul' : 'ol'
    if (name === 'ol' && !run.sees(MARKERS.ol)) return undefined
    const items = gatherItems(run, MARKERS[name]).map((lines) => lines.readBlocks(run))
    const isEnded = run.take(END_MARKER) !== null
    let blankAfter: Token | undefined
    for (const item of items) {
      if (item.tokens.length === 0) continue
      tighten(item, items, isEnded)
      blankAfter = takeTrailingBlank(item)
    }
    const found = run.block(tokenWith('list', { name, tokens: items }))
    if (run.document.options.input === 'gfm') markTasks(found)
    if (!blankAfter || isEnded) return found
    run.tokens.push(found)
    return blankAfter
  },
  write(token, out) {
    if (!out.contentsPlace && hasReference(token, 'toc')) {
      out.contentsPlace = token
      return contentsHtml(token, out)
    }
    if (!out.notesPlace && hasReference(token, 'footnotes')) {
      out.notesPlace = token
      return out.notesHtml
    }
    return out.container(token.name, token)
  },
}

function gatherItems(run: Run, markerPattern: RegExp): ItemLines[] {
  const items: ItemLines[] = []
  while (run.at < run.text.length && !run.sees(END_MARKER)) {
    const current = items.at(-1)
    if (current?.endsBlank && run.sees(HORIZONTAL_RULE)) break
    const [marker, space = ''] = run.source.match(markerPattern, run.at) ?? []
    if (marker && (!current || current.endsAt(space.length))) {
      run.at += marker.length
      items.push(new ItemLines(run, 'li', marker.length))
    } else if (!current?.takeMore(run)) break
  }
  return items
}

/** Each item is tight or loose by itself, as a blank line follows its first paragraph. The last one goes by the others. */
function tighten(item: Item, items: Item[], isEnded: boolean): void {
  const blocks = item.tokens
  const [first] = blocks
  if (!isParagraph(first)) return
  if (first.lists && (blocks[1]?.type === 'marker' || blocks[1]?.type === 'definition')) blocks.splice(1, 1)
  const isLast = item === items.at(-1)
  const beforeBlank = blocks[1]?.type === 'blank'
  if (beforeBlank && !(isLast && blocks.length === 2 && !isEnded)) return
  if (isLast && items.length > 1 && items.slice(0, -1).every(isLoose)) return
  first.isBare = true
  if (blocks.length > 1 && !beforeBlank) first.src += '\n'
}

function isLoose({ tokens: [first] }: Item): boolean {
  return isParagraph(first) && !first.isBare
}
