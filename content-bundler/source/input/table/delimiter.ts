import { SiteError } from '../../../../src/errors.ts'
import { isBlank, type Row, readRows } from './records.ts'
import { findTitle, SAMPLE_ROWS } from './title.ts'

/* Jekyll's delimiter stands unless the rows themselves show another. */

const DELIMITERS = [';', '\t', ',', '|']
/** Characters. With a wrong delimiter, a stray quote could send the parser through the whole file. */
const SAMPLE_SIZE = 1_000_000

/** The first rows, as one delimiter divides them. */
class Reading {
  readonly delimiter: string
  readonly all: Row[]
  readonly rows: Row[]

  constructor(text: string, delimiter: string) {
    this.delimiter = delimiter
    this.all = sampleOf(text, delimiter)
    this.rows = this.all.filter((row) => !isBlank(row))
  }

  get width(): number {
    return this.rows[0]?.length ?? 0
  }

  get isEven(): boolean {
    return this.rows.length > 1 && this.rows.every((row) => row.length === this.width)
  }

  get isOneColumn(): boolean {
    return this.isEven && this.width === 1
  }

  /** Whether a table starts below a title. A list of one column may hold any delimiter, so that takes more to show. */
  hasTitle(usual: Reading): boolean {
    const title = findTitle(this.all)
    if (!title?.isCertain || !isTable(this.all.slice(title.header))) return false
    return !usual.isOneColumn || title.standsOut
  }
}

function sampleOf(text: string, delimiter: string): Row[] {
  try {
    return readRows(text.slice(0, SAMPLE_SIZE), delimiter, '', SAMPLE_ROWS)
  } catch (error) {
    if (error instanceof SiteError) return []
    throw error
  }
}

/** Whether the first row has several columns, and nearly all the others fit under it. */
function isTable(rows: Row[]): boolean {
  const [header = [], ...below] = rows.filter((row) => !isBlank(row))
  const fitting = below.filter((row) => row.length > 1 && row.length <= header.length)
  return header.length > 1 && fitting.length >= below.length * 0.8
}

/** Both give a table when each row has a comma, as `name;price, net` over `Tea;1,50` has. */
function isBetter(other: Reading, usual: Reading): boolean {
  if (!other.isEven || other.width === 1) return false
  const cells = other.rows.slice(1).flat()
  const hasOnlyDecimalCommas = usual.delimiter === ',' && !cells.some((cell) => /(?<!\d),|,(?!\d)/.test(cell ?? ''))
  return other.width > usual.width || hasOnlyDecimalCommas
}

export function findDelimiter(text: string, usualDelimiter: string): string {
  const usual = new Reading(text, usualDelimiter)
  const others = DELIMITERS.filter((other) => other !== usualDelimiter).map((other) => new Reading(text, other))
  const chosen = isTable(usual.rows)
    ? others.find((other) => isBetter(other, usual))
    : (others.find((other) => isTable(other.rows)) ?? findBelowTitle(usual, others))
  return (chosen ?? usual).delimiter
}

/** The one that gives the most columns. */
function findBelowTitle(usual: Reading, others: Reading[]): Reading | undefined {
  const widthOf = ({ rows }: Reading): number => rows.at(-1)?.length ?? 0
  return [usual, ...others]
    .filter((reading) => reading.hasTitle(usual))
    .sort((left, right) => widthOf(right) - widthOf(left))[0]
}
