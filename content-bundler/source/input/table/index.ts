import { SiteError } from '../../../../src/errors.ts'
import { toText } from '../../../../src/values/text.ts'
import { type Hash, makeHash } from '../../../../src/values/types.ts'
import { INPUT_LIMITS } from '../limits.ts'
import type { Warn } from '../warn.ts'
import { cellConverter } from './converters.ts'
import { countTitleRows, findDelimiter } from './layout.ts'
import { isBlank, lineOf, type Row, readRows } from './records.ts'

export interface TableOptions {
  file: string
  /** What the file's extension stands for. */
  delimiter: string
  /** `csv_reader` or `tsv_reader`. */
  settings: Hash
  warn: Warn
}

/** Excel's way to name the delimiter. */
const DELIMITER_LINE = /^sep=([^"\n])(?=\n)/i

/** A CSV or TSV file: a hash for each row or, with `headers: false`, a list. */
export function parseTable(source: string, { file, delimiter: usual, settings, warn }: TableOptions): unknown[] {
  const text = source.replace(DELIMITER_LINE, '')
  const delimiter = DELIMITER_LINE.exec(source)?.[1] ?? findDelimiter(text, usual)
  const all = readRows(text, delimiter, file)
  const rows = all.filter((row) => !isBlank(row))
  const warnAt = (row: Row | undefined, message: string, remedy: string): void =>
    row && warn({ file, line: lineOf(all, all.indexOf(row)), message, remedy })

  const convert = cellConverter(settings.csv_converters)
  const { headers = true } = settings
  if (headers === false || headers === null) return rows.map((row) => row.map(convert))

  const titleRows = headers === true ? countTitleRows(rows) : 0
  if (titleRows > 0) {
    warnAt(rows[titleRows], 'This line is taken for the header, and what is above it for a title.', 'Remove the title.')
    rows.splice(0, titleRows)
  }
  const header = headers === true ? rows.shift() : undefined
  const names = header ?? (headers === true ? [] : namesIn(headers, usual)) ?? []
  const padded = header?.find((name) => name?.trim() && name !== name.trim())
  if (padded) warnAt(header, `The column's name is "${padded}" with its spaces, as in Jekyll.`, 'Remove the spaces.')
  warnAt(
    rows.find((row) => row.length > names.length && !isBlank(row.slice(names.length))),
    `This row has more cells than the header's ${names.length}; the rest are left out.`,
    `Put quotes around a cell that holds ${JSON.stringify(delimiter)}.`,
  )
  if (names.length * rows.length > INPUT_LIMITS.tableCells) {
    throw new SiteError(`The table has more than ${INPUT_LIMITS.tableCells} cells.`, { file, remedy: 'Split it.' })
  }
  const columns = columnsOf(names)
  return rows.map((row) => makeHash(columns.map(([name, column]) => [name, convert(row[column] ?? null)])))
}

function namesIn(headers: unknown, delimiter: string): Row | undefined {
  return Array.isArray(headers) ? headers.map(toText) : readRows(toText(headers), delimiter, '_config.yml')[0]
}

/** Of two columns with one name, Ruby keeps the first. */
function columnsOf(names: Row): [string | null, number][] {
  const columns = new Map<string | null, number>()
  for (const [column, name] of names.entries()) if (!columns.has(name)) columns.set(name, column)
  return [...columns]
}
