import { type Budget, PRICES } from './budget.ts'
import { assertOutputFits } from './context.ts'

/*
 * The layout "compress", which many themes have, runs over a hundred replacements on each whole page, and nine in ten
 * find nothing. So once a text has been searched in vain a few times, each run of four characters in it is noted in a
 * table. A search for something with a run that the table lacks can then be skipped.
 */

const SHORTEST_TEXT = 2_000
const MISSES_BEFORE_TABLE = 3
const RUN = 4
const TABLE_BITS = 16
const NANOSECONDS_TO_NOTE = 3

const slotOf = (run: number): number => Math.imul(run, 0x9e3779b1) >>> (32 - TABLE_BITS)

function noteRuns(table: Uint8Array, text: string, start: number, end: number): void {
  for (let at = Math.max(0, start), run = 0; at < end; at++) {
    run = (run << 8) | (text.charCodeAt(at) & 0xff)
    table[slotOf(run)] = 1
  }
}

function hasAllRuns(table: Uint8Array, wanted: string): boolean {
  for (let at = 0, run = 0; at < wanted.length; at++) {
    run = (run << 8) | (wanted.charCodeAt(at) & 0xff)
    if (at >= RUN - 1 && table[slotOf(run)] === 0) return false
  }
  return true
}

/** Replaces text, and remembers the last long result, which is often the next input. */
export class Replacer {
  readonly #budget: Budget
  #last?: { text: string; misses: number; table?: Uint8Array }

  constructor(budget: Budget) {
    this.#budget = budget
  }

  /** `wanted` is not empty. */
  replace(text: string, wanted: string, substitute: string): string {
    if (text.length >= SHORTEST_TEXT && text !== this.#last?.text) this.#last = { text, misses: 0 }
    const last = text.length >= SHORTEST_TEXT ? this.#last : undefined
    if (last?.table && !hasAllRuns(last.table, wanted)) return text

    const pieces = text.split(wanted)
    this.#budget.count(text.length * PRICES.search + pieces.length * PRICES.item)
    if (pieces.length === 1) {
      if (last && ++last.misses === MISSES_BEFORE_TABLE) last.table = this.#tableOf(text)
      return text
    }
    assertOutputFits({ length: (pieces.length - 1) * substitute.length })
    const result = pieces.join(substitute)
    if (last) last.text = result
    if (last?.table) noteJoints(last.table, result, pieces, substitute)
    return result
  }

  #tableOf(text: string): Uint8Array {
    const table = new Uint8Array(2 ** TABLE_BITS)
    noteRuns(table, text, 0, text.length)
    this.#budget.count(text.length * NANOSECONDS_TO_NOTE)
    return table
  }
}

/** The runs that are new in a result lie in and around the substitutes. */
function noteJoints(table: Uint8Array, result: string, pieces: string[], substitute: string): void {
  let end = 0
  for (const piece of pieces.slice(0, -1)) {
    const start = end + piece.length
    end = start + substitute.length
    noteRuns(table, result, start - (RUN - 1), Math.min(result.length, end + RUN - 1))
  }
}
