import { isBlank, type Row } from './records.ts'

/* A title above the header. A row is left out only on clear signs, since a header may name just some of its columns. */

export const SAMPLE_ROWS = 50
const MOST_TITLE_ROWS = 5

const NUMBER = /^[-+\p{Sc}]? ?\d[\d.,:/' -]{0,40}[%\p{Sc}]?$/u
/** A number, a date or an address. */
const VALUE = /\d|@|:\/\//
/** As a template would spell a column's name. */
const KEY = /^[a-z_][\w-]*$/

const filledCells = (row: Row): string[] => row.flatMap((cell) => cell?.trim() || [])
const holdsKeys = (row: Row): boolean => filledCells(row).every((cell) => KEY.test(cell))

/** Whether a row differs from those below it as names differ from values. */
function namesColumns(row: Row, below: Row[]): boolean {
  if (below.length === 0) return false
  if (holdsKeys(row) && !below.some(holdsKeys)) return true
  return row.some((name, column) => {
    const cells = filledCells(below.map((other) => other[column] ?? null))
    return name !== null && !VALUE.test(name) && cells.length > 0 && cells.every((cell) => VALUE.test(cell))
  })
}

export interface Title {
  /** The index of the header below it, with blank rows counted. */
  header: number
  /** If not, the first row stays the header. */
  isCertain: boolean
  /** Whether more than the lengths of the rows shows it. */
  standsOut: boolean
}

export function findTitle(rows: Row[]): Title | undefined {
  const sample = rows.slice(0, SAMPLE_ROWS)
  const filled = sample.filter((row) => !isBlank(row))
  const [first = []] = filled
  const fullest = Math.max(...filled.map((row) => filledCells(row).length))
  const least = Math.max(filledCells(first).length, fullest / 2)
  const count = filled.slice(0, MOST_TITLE_ROWS + 1).findIndex((row) => filledCells(row).length > least)
  const [header, ...below] = count > 0 ? filled.slice(count) : []
  if (!header || holdsKeys(first)) return undefined
  if (below.filter((row) => row.length <= header.length).length < below.length / 2) return undefined

  const index = sample.indexOf(header)
  const isSetApart = isBlank(sample[index - 1] ?? [])
  const isNarrower = first.length < header.length
  const title = {
    header: index,
    isCertain: filledCells(first).length === 1,
    standsOut: isSetApart || namesColumns(header, below),
  }
  if (filledCells(header).some((cell) => NUMBER.test(cell))) return isSetApart && isNarrower ? title : undefined
  // The commas of a list of sentences have a space after them.
  const isProse = header.slice(1).every((cell) => cell?.startsWith(' '))
  return title.standsOut || (isNarrower && !isProse && below.length > 0) ? title : undefined
}
