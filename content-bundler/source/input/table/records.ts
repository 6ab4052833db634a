import type * as Csv from 'csv-parse/sync'
import { SiteError } from '../../../../src/errors.ts'
import { countLines } from '../../../../src/values/strings.ts'
import { lazyPackage } from '../lazy.ts'

const csv = lazyPackage<typeof Csv>('csv-parse/sync')

/** As in Ruby, an empty cell is nil unless it is in quotes. */
export type Row = (string | null)[]

export function isBlank(row: Row): boolean {
  return row.every((cell) => !cell?.trim())
}

function parse(text: string, own: Csv.Options): Row[] {
  const options = { record_delimiter: text.includes('\r') ? ['\n', '\r'] : '\n', relax_column_count: true, ...own }
  // A `cast` makes the parser several times slower, and only a quoted empty cell needs one.
  if (text.includes('""'))
    return csv().parse(text, { ...options, cast: (cell, { quoting }) => (cell === '' && !quoting ? null : cell) })
  const rows: Row[] = csv().parse(text, options)
  // In place, so that a large table is not held twice.
  for (const [index, row] of rows.entries()) rows[index] = row.map((cell) => cell || null)
  return rows
}

/** A quote inside a cell, as in `27" wide`, is text if that leaves the rows equally long. TSV often has no quoting at all. */
function parseWithStrayQuotes(text: string, options: Csv.Options): Row[] | undefined {
  const ways = [{ relax_quotes: true }, ...(options.delimiter === '\t' ? [{ quote: false }] : [])]
  const readings = ways.flatMap((way) => {
    try {
      const rows = parse(text, { ...options, ...way })
      const widths = new Set(rows.filter((row) => !isBlank(row.slice(1))).map((row) => row.length))
      return widths.size <= 1 ? [rows] : []
    } catch (error) {
      if (error instanceof csv().CsvError) return []
      throw error
    }
  })
  // A quote that was taken to open a cell may have swallowed rows.
  const splitRows = (rows: Row[]): number => rows.filter((row) => row.length > 1).length
  return readings.sort((left, right) => splitRows(right) - splitRows(left))[0]
}

/** Blank rows included. `most` stops after that many. */
export function readRows(text: string, delimiter: string, file: string, most?: number): Row[] {
  try {
    return parse(text, { delimiter, to: most })
  } catch (error) {
    if (!(error instanceof csv().CsvError)) throw error
    const lenient = parseWithStrayQuotes(text, { delimiter, to: most })
    if (lenient) return lenient
    const count = Number(error.records)
    const before = count > 0 ? parse(text, { delimiter, to: count }) : []
    const cause = error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'is never closed' : 'stands in the middle of a cell'
    throw new SiteError(`The table cannot be read: a quote ${cause}.`, {
      file,
      line: lineOf(before, before.length),
      remedy: 'Put quotes around the whole cell, with no space before them, and double each quote inside it.',
    })
  }
}

/** The line on which a row starts. */
export function lineOf(rows: Row[], index: number): number {
  return rows.slice(0, index).reduce((line, row) => line + 1 + countLines(row.join('')), 1)
}
