import { isWordAt, REST_OF_LINE } from '../../characters.ts'
import { closingBrace } from '../attribute-lists.ts'
import { SPAN_ELEMENTS } from '../html/elements.ts'
import { endOfName, readEndTag } from '../html/tags.ts'
import type { Run } from '../run.ts'
import type { Source } from '../source.ts'

export const BLANK_LINES = /[ \t-\r]*\n/y
export const END_MARKER = /\^[ \t\v\f]*\n/y

const LIST_OPENER = / {0,3}\{:(?![:/}])/y
const TAG_OPENER = / {0,3}<\/?/y

/** Where a line that holds only an attribute list ends, or -1. */
export function endOfAttributeLine(source: Source, at: number): number {
  const inside = source.skip(LIST_OPENER, at)
  const brace = inside < 0 ? -1 : closingBrace(source, inside)
  return brace < 0 ? -1 : source.skip(REST_OF_LINE, brace + 1)
}

/** Whether the line opens or closes an element that cannot be part of a paragraph. */
export function seesBlockTag({ source, text, at }: Run): boolean {
  const nameStart = source.skip(TAG_OPENER, at)
  if (nameStart < 0 || endOfName(source, nameStart) < 0) return false
  const word = source.match(/\w*/y, nameStart)?.[0] ?? ''
  if ((SPAN_ELEMENTS.has(word) || word === 'script') && !isWordAt(text, nameStart + word.length)) return false
  return text[nameStart - 1] !== '/' || readEndTag(source, nameStart - 2) !== undefined
}

/** Tables, formulas and most headings start only after a boundary. */
export function followsBoundary({ last, waitingList }: Run): boolean {
  return !last || last.type === 'blank' || (last.type === 'marker' && last.text === '^') || waitingList !== undefined
}

export function precedesBoundary(run: Run): boolean {
  if (run.at >= run.text.length || run.sees(REST_OF_LINE) || run.sees(END_MARKER)) return true
  return endOfAttributeLine(run.source, run.at) >= 0
}

/** Whether the line carries on the block before it, though it lacks that block's marker or indentation. */
export function seesLazyLine(run: Run): boolean {
  return !precedesBoundary(run) && !seesBlockTag(run)
}

export function hasGfmQuirk({ document: { options } }: Run): boolean {
  return options.input === 'gfm' && options.gfm_quirks.includes('paragraph_end')
}
