import { SiteError } from '../../../../src/errors.ts'
import { INPUT_LIMITS } from '../limits.ts'

export function assertTableFits(rows: number, cells: number, file: string): void {
  const { tableRows, tableCells } = INPUT_LIMITS
  if (rows <= tableRows && cells <= tableCells) return
  const limit = cells > tableCells ? `${tableCells} cells` : `${tableRows} rows`
  throw new SiteError(`The table has more than ${limit}.`, { file, remedy: 'Split it.' })
}

/** Counts without parsing, so that a refusal is quick and takes no memory. */
export function assertTextFits(text: string, delimiter: string, file: string): void {
  let [rows, delimiters, isQuoted, startsCell] = [0, 0, false, true]
  for (let at = 0; at < text.length; at++) {
    const character = text[at]
    if (character === '"' && (isQuoted || startsCell)) {
      isQuoted = !isQuoted
      // The second quote of a doubled one opens the cell again.
      startsCell = true
    } else if (!isQuoted) {
      const endsRow = character === '\n' || character === '\r'
      if (endsRow) rows++
      else if (character === delimiter) delimiters++
      startsCell = endsRow || character === delimiter
    }
  }
  assertTableFits(rows, rows + delimiters, file)
}
