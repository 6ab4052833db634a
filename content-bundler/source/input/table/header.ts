import { isBlank, type Row } from './records.ts'
import { findTitle } from './title.ts'

export type WarnAt = (row: Row | undefined, message: string, remedy: string) => void

const NAME_EACH = 'Give each column a name of its own, in the first line.'

/** The index of the header among all rows. */
export function findHeader(all: Row[], warnAt: WarnAt): number {
  const title = findTitle(all)
  const likely = title && all[title.header]
  if (title?.isCertain) {
    warnAt(likely, 'This line is taken for the header, and what is above it for a title.', 'Remove the title.')
    return title.header
  }
  warnAt(
    likely,
    'This line looks like the header, but the first line is taken for it, as in Jekyll.',
    'Remove what is above the header, or give each column a name.',
  )
  return all.findIndex((row) => !isBlank(row))
}

/** Each name with its column. Of two columns with one name, Ruby keeps the first. */
export function columnsOf(names: Row): Map<string | null, number> {
  const columns = new Map<string | null, number>()
  for (const [column, name] of names.entries()) if (!columns.has(name)) columns.set(name, column)
  return columns
}

/** Warns of the columns that a template cannot reach by the name that their author sees. */
export function checkHeader(header: Row, rows: Row[], warnAt: WarnAt): void {
  const padded = header.find((name) => name?.trim() && name !== name.trim())
  if (padded) warnAt(header, `The column's name is "${padded}" with its spaces, as in Jekyll.`, 'Remove the spaces.')

  const columns = columnsOf(header)
  const isUsed = (column: number): boolean => rows.some((row) => row[column])
  const lost = header.findIndex((name, column) => columns.get(name) !== column && isUsed(column))
  if (lost < 0) {
    // Only a first column, of the rows' names, is often left unnamed on purpose.
    const unnamed = columns.get(null) ?? 0
    if (unnamed > 0 && isUsed(unnamed)) warnAt(header, `Column ${unnamed + 1} has no name.`, NAME_EACH)
    return
  }
  const cause = header[lost] ? `an earlier one is also called "${header[lost]}"` : 'it has no name'
  warnAt(header, `Column ${lost + 1} is left out, as in Jekyll: ${cause}.`, NAME_EACH)
}
