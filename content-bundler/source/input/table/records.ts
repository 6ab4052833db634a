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

/** Blank rows included. `most` stops after that many. */
export function readRows(text: string, delimiter: string, file: string, most?: number): Row[] {
  const options = { delimiter, record_delimiter: '\n', relax_column_count: true, to: most }
  try {
    // A `cast` makes the parser several times slower, and only a quoted empty cell needs one.
    if (!text.includes('""'))
      return csv()
        .parse(text, options)
        .map((row) => row.map((cell) => cell || null))
    return csv().parse(text, { ...options, cast: (cell, { quoting }) => (cell === '' && !quoting ? null : cell) })
  } catch (error) {
    if (!(error instanceof csv().CsvError)) throw error
    const count = Number(error.records)
    const before = count > 0 ? readRows(text, delimiter, file, count) : []
    const cause = error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'is never closed' : 'stands in the middle of a cell'
    throw new SiteError(`The table cannot be read: a quote ${cause}.`, {
      file,
      line: lineOf(before, before.length),
      remedy: 'Put quotes around the whole cell, and double each quote inside it.',
    })
  }
}

/** The line on which a row starts. */
export function lineOf(rows: Row[], index: number): number {
  return rows.slice(0, index).reduce((line, row) => line + 1 + countLines(row.join('')), 1)
}
