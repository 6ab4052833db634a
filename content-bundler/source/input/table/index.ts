import { toText } from '../../../../src/values/text.ts'
import { type Hash, makeHash } from '../../../../src/values/types.ts'
import type { Warn } from '../warn.ts'
import { cellConverter } from './converters.ts'
import { findDelimiter } from './delimiter.ts'
import { checkHeader, columnsOf, findHeader, type WarnAt } from './header.ts'
import { isBlank, lineOf, type Row, readRows } from './records.ts'
import { assertTableFits, assertTextFits } from './size.ts'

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
  assertTextFits(text, delimiter, file)
  const all = readRows(text, delimiter, file)
  const warnAt: WarnAt = (row, message, remedy) =>
    row && warn({ file, line: lineOf(all, all.indexOf(row)), message, remedy })

  const convert = cellConverter(settings.csv_converters)
  const { headers = true } = settings
  const headerAt = headers === true ? findHeader(all, warnAt) : -1
  const rows = all.filter((row, index) => index > headerAt && !isBlank(row))
  if (headers === false || headers === null) return rows.map((row) => row.map(convert))

  const names = (headers === true ? all[headerAt] : namesIn(headers, usual)) ?? []
  assertTableFits(rows.length, names.length * rows.length, file)
  if (headers === true) checkHeader(names, rows, warnAt)
  warnAt(
    rows.find((row) => row.length > names.length && !isBlank(row.slice(names.length))),
    `This row has more cells than the header's ${names.length}; the rest are left out.`,
    `Put quotes around a cell that holds ${JSON.stringify(delimiter)}, and keep the header in the first line.`,
  )
  const columns = [...columnsOf(names)]
  return rows.map((row) => makeHash(columns.map(([name, column]) => [name, convert(row[column] ?? null)])))
}

function namesIn(headers: unknown, delimiter: string): Row | undefined {
  return Array.isArray(headers) ? headers.map(toText) : readRows(toText(headers), delimiter, '_config.yml')[0]
}
