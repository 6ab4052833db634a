import { SiteError } from '../../../../src/errors.ts'
import { isBlank, type Row, readRows } from './records.ts'

/* How a spreadsheet saved a table. Jekyll's reading stands unless the rows themselves show another. */

const SAMPLE_ROWS = 50
const MOST_TITLE_ROWS = 5

const filledCells = (row: Row): number => row.filter((cell) => cell?.trim()).length

/** How many of these rows, none of them blank, are a title: lone first cells above a full header. */
export function countTitleRows(rows: Row[]): number {
  const count = rows.slice(0, MOST_TITLE_ROWS + 1).findIndex((row) => !row[0] || filledCells(row) > 1)
  const [header = [], ...below] = rows.slice(count, SAMPLE_ROWS)
  const isHeader = header.length > 1 && filledCells(header) === header.length
  const fitting = below.filter((row) => row.length === header.length).length
  return count > 0 && isHeader && fitting > below.length / 2 ? count : 0
}

/** The number of columns, if the header and nearly all rows agree on it. */
function columnsWith(delimiter: string, text: string): number {
  try {
    const rows = readRows(text, delimiter, '', SAMPLE_ROWS).filter((row) => !isBlank(row))
    const [header = [], ...below] = rows.slice(countTitleRows(rows))
    const fitting = below.filter((row) => row.length > 1 && row.length <= header.length).length
    return fitting >= below.length * 0.8 ? header.length : 0
  } catch (error) {
    if (error instanceof SiteError) return 0
    throw error
  }
}

export function findDelimiter(text: string, usual: string): string {
  if (columnsWith(usual, text) > 1) return usual
  return [';', '\t', ','].find((other) => other !== usual && columnsWith(other, text) > 1) ?? usual
}
