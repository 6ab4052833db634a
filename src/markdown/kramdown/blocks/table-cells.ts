import { strip } from '../../../values/strings.ts'
import { isBlank } from '../../characters.ts'
import type { Run } from '../run.ts'
import { endOf, Source } from '../source.ts'
import { findCodeSpan } from '../spans/code-span.ts'

const MARK = /\\?\||`+|<code/g
const CODE_END = /<\/code>/g

export function hasPipe(line: string): boolean {
  return line.includes('|') && /(?<!\\)\|/.test(line)
}

/** Splits a row at each pipe that is neither escaped nor inside code. */
export function splitCells(line: string, hasLeadingPipe: boolean): string[] {
  const source = new Source(line)
  const cells: string[] = []
  let cell = ''
  let at = 0
  for (let mark = source.match(MARK, 0); mark; mark = source.match(MARK, at)) {
    if (mark[0] === '|') {
      cells.push(cell + line.slice(at, mark.index))
      cell = ''
      at = endOf(mark)
    } else if (mark[0] === '\\|') {
      cell += `${line.slice(at, mark.index)}|`
      at = endOf(mark)
    } else {
      const end = endOfCode(source, mark)
      cell += line.slice(at, end)
      at = end
    }
  }
  cells.push(cell + line.slice(at))
  if (hasLeadingPipe && isBlank(cells[0] ?? '')) cells.shift()
  if (isBlank(cells.at(-1) ?? '')) cells.pop()
  return cells.map(strip)
}

function endOfCode(source: Source, mark: RegExpExecArray): number {
  if (mark[0] !== '<code') return findCodeSpan(source, mark.index, mark[0])?.end ?? endOf(mark)
  const closer = source.find(CODE_END, mark.index)
  return endOf(closer ?? mark)
}

/**
 * Pipes inside code and HTML make no table. kramdown looks at each stretch of text between such spans, and there
 * only at the first and the last line.
 */
export function hasPipesOutsideSpans({ lexer }: Run, text: string): boolean {
  if (!/[`<]/.test(text)) return true
  let lineHasPipe = false
  for (const span of lexer.read(lexer.grammar.codeAndTags, new Source(text)).tokens) {
    const lines = span.text.split('\n')
    while (lines.at(-1) === '') lines.pop()
    const isCode = span.type === 'codeSpan'
    if (lines.length > 1) {
      if (isCode && lines.length > 2) break
      if (!lineHasPipe && (isCode || !hasPipe(lines[0] ?? ''))) return false
      lineHasPipe = false
    }
    lineHasPipe ||= !isCode && hasPipe(lines.at(-1) ?? '')
  }
  return lineHasPipe
}
