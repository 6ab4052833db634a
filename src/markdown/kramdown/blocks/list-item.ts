import { lstrip } from '../../../values/strings.ts'
import { isBlank } from '../../characters.ts'
import { closingBrace, parseAttributeList } from '../attribute-lists.ts'
import type { Run } from '../run.ts'
import { Source } from '../source.ts'
import { type AttributeList, type Renderer, type Token, tokenWith } from '../tokens.ts'
import { visible } from '../writer.ts'
import { BLANK_LINES, seesLazyLine } from './boundaries.ts'
import { isParagraph } from './paragraph.ts'

export interface Item extends Token {
  name: 'li' | 'dd'
}

export const LIST_MARKER = /^ {0,3}(?:[+*-]|\d+\.)[\t| ]/

/** The source of a list's item or of a definition, gathered line by line without its indentation. */
export class ItemLines {
  readonly item: Item
  /** The column where the content starts. */
  readonly indent: number
  /** A nested list starts a part of its own, so that it needs no blank line before it. */
  readonly parts: string[] = []
  endsBlank = false
  #current: string
  #mayStartPart: boolean

  /** Reads the first line, from just after its marker. */
  constructor(run: Run, name: Item['name'], markerWidth: number) {
    const line = run.takeLine()
    const { text, lists } = splitLeadingList(lstrip(line))
    this.item = tokenWith('item', { name, lists })
    this.indent = text === '' ? 4 : columnAfterSpace(line, markerWidth)
    this.#current = text
    this.#mayStartPart = !LIST_MARKER.test(text)
  }

  /** Whether a marker with this much space before it starts the next item, and not a nested one. */
  endsAt(markerIndent: number): boolean {
    return markerIndent < this.indent
  }

  /** Takes the next line or blank lines, if they belong to the item. */
  takeMore(run: Run): boolean {
    const blankLines = run.take(BLANK_LINES)?.[0]
    if (blankLines) {
      this.#current += blankLines
      this.#mayStartPart = false
    } else if (isIndentedTo(run, this.indent) || (!this.endsBlank && seesLazyLine(run))) {
      this.#add(run.takeLine())
    } else return false
    this.endsBlank = blankLines !== undefined
    return true
  }

  readBlocks(run: Run): Item {
    for (const part of [...this.parts, this.#current]) run.blocksOf(part, this.item.tokens)
    return this.item
  }

  #add(written: string): void {
    const spaced = written[0] === '\t' ? written.replace(/^\t+/, (tabs) => '    '.repeat(tabs.length)) : written
    const isIndented = spaced.search(/[^ ]/) >= this.indent
    let line = isIndented ? spaced.slice(this.indent) : spaced
    if (this.item.name === 'li' && LIST_MARKER.test(line)) {
      if (this.#mayStartPart && isIndented) {
        this.parts.push(this.#current)
        this.#current = ''
        this.#mayStartPart = false
      } else if (!this.#mayStartPart && !isIndented) {
        // An outdented marker of another kind stays text.
        line = ' '.repeat(this.indent + 4) + line
      }
    }
    this.#current += line
  }
}

function columnAfterSpace(line: string, start: number): number {
  let column = start
  for (let at = 0; line[at] === ' ' || line[at] === '\t'; at++) column += line[at] === ' ' ? 1 : 4 - (column % 4)
  return column
}

/** A tab counts only on a tab stop. */
function isIndentedTo({ text, at }: Run, indent: number): boolean {
  let column = 0
  for (let next = at; column < indent; next++) {
    if (text[next] === ' ') column++
    else if (text[next] === '\t' && column % 4 === 0) column += 4
    else return false
  }
  return true
}

/** An item or a term may open with its own attribute list. */
export function splitLeadingList(text: string): { text: string; lists?: AttributeList[] } {
  const opener = /^[ \t]*\{:(?!(?:\w[\w-]*)?:|[/}])/.exec(text)?.[0]
  const brace = opener ? closingBrace(new Source(text), opener.length) : -1
  if (!opener || brace < 0) return { text }
  const rest = text.slice(brace + 1)
  return { text: isBlank(rest) ? '' : lstrip(rest), lists: [parseAttributeList(text.slice(opener.length, brace))] }
}

/** Takes the blank lines off an item's end. Those of the last item belong after the list. */
export function takeTrailingBlank({ tokens }: Item): Token | undefined {
  return tokens.at(-1)?.type === 'blank' ? tokens.pop() : undefined
}

export const item: Renderer<Item> = {
  type: 'item',
  write(token, out) {
    const blocks = visible(token.tokens)
    const [first] = blocks
    if (first && !(isParagraph(first) && first.isBare)) return out.container(token.name, token)
    const content = out.blocks(blocks)
    const endsLine = content.endsWith('\n') && !out.endsInPlaceholder(blocks)
    return out.line(out.element(token.name, token, endsLine ? content + out.indent : content))
  },
}
