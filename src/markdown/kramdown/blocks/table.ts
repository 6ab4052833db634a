import { SiteError } from '../../../errors.ts'
import { entityHtml } from '../escape.ts'
import type { Run } from '../run.ts'
import { type Construct, type Renderer, type Token, token } from '../tokens.ts'
import { followsBoundary, precedesBoundary } from './boundaries.ts'
import { hasPipe, hasPipesOutsideSpans, splitCells } from './table-cells.ts'

interface Section {
  name: 'thead' | 'tbody' | 'tfoot'
  rows: string[][]
}

interface Layout {
  sections: Section[]
  alignments: (string | undefined)[]
}

/** Short rows are filled up, so a little text could ask for millions of cells. */
const MAX_MISSING_CELLS = 100_000

export const table: Construct = {
  type: 'table',
  read(run) {
    if (!followsBoundary(run) || !run.sees(/ {0,3}[^ \t-\r]/y)) return undefined
    const start = run.at
    const lines = takeLinesWithPipes(run)
    if (lines.length === 0) return undefined
    // An attribute list before the lines is spent even if they turn out to be no table.
    const found = run.block(token('table'))
    if (!precedesBoundary(run) || !hasPipesOutsideSpans(run, run.text.slice(start, run.at - 1))) return undefined
    const layout = layOut(lines)
    if (!layout.sections.some(({ name }) => name === 'tbody')) return undefined
    found.tokens = toTokens(layout, run)
    return found
  },
  write: (found, out) => out.container('table', found),
}

/** A section or a row. Its `text` is the element's name. */
export const tablePart: Renderer = { type: 'tablePart', write: (part, out) => out.container(part.text, part) }

export const tableCell: Renderer = {
  type: 'tableCell',
  write: (cell, out) =>
    out.line(out.element(cell.text, cell, out.spans(cell.tokens) || entityHtml('\xa0', out.settings))),
}

function takeLinesWithPipes(run: Run): string[] {
  const lines: string[] = []
  for (;;) {
    const end = run.source.nextLine(run.at)
    const line = run.text.slice(run.at, end - 1)
    if (run.at === end || !hasPipe(line)) return lines
    lines.push(line)
    run.at = end
  }
}

/** A line of dashes ends the head, and after that a body. A line of equals signs starts the foot. */
function layOut(lines: string[]): Layout {
  const layout: Layout = { sections: [], alignments: [] }
  const hasLeadingPipe = /^[ \t]*\|/.test(lines[0] ?? '')
  let rows: string[][] = []
  let isInFoot = false
  const close = (name: Section['name']): void => {
    if (rows.length > 0) layout.sections.push({ name, rows })
    rows = []
  }
  for (const line of lines) {
    if (/^[+|: \t-]+$/.test(line) && line.includes('-')) {
      if (isInFoot || rows.length === 0) continue
      const isHead = layout.alignments.length === 0
      close(isHead ? 'thead' : 'tbody')
      if (isHead) layout.alignments = line.match(/:?-+:?/g)?.map(alignmentOf) ?? []
    } else if (/^[+|: \t=]+$/.test(line) && line.includes('=')) {
      close('tbody')
      isInFoot = true
    } else rows.push(splitCells(line, hasLeadingPipe))
  }
  close(isInFoot ? 'tfoot' : 'tbody')
  return layout
}

function alignmentOf(dashes: string): string | undefined {
  if (dashes.startsWith(':')) return dashes.endsWith(':') ? 'center' : 'left'
  return dashes.endsWith(':') ? 'right' : undefined
}

function toTokens({ sections, alignments }: Layout, { lexer }: Run): Token[] {
  const allRows = sections.flatMap(({ rows }) => rows)
  const columns = allRows.reduce((most, row) => Math.max(most, row.length), 0)
  if (allRows.reduce((missing, row) => missing + columns - row.length, 0) > MAX_MISSING_CELLS) {
    throw new SiteError(`A table has a row of ${columns} cells, and ${allRows.length} rows to fill up to that width.`, {
      remedy: 'Escape the pipes that separate no cells, as \\|, or put the text in a code block.',
    })
  }
  const styles = Array.from({ length: columns }, (_, column) =>
    alignments[column] ? new Map([['style', `text-align: ${alignments[column]}`]]) : undefined,
  )
  return sections.map(({ name, rows }) => {
    const cellsOf = (row: string[]): Token[] =>
      styles.map((style, column) => {
        // A cell takes more memory than other leaves.
        lexer.elements.add()
        const cell = lexer.leaf(token('tableCell', name === 'thead' ? 'th' : 'td'), row[column] ?? '')
        cell.attributes = style
        return cell
      })
    return token(
      'tablePart',
      name,
      rows.map((row) => token('tablePart', 'tr', cellsOf(row))),
    )
  })
}
