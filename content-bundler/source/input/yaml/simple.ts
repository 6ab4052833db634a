import { locate, SiteError } from '../../../../src/errors.ts'
import type { Zone } from '../../../../src/values/time.ts'
import { makeHash } from '../../../../src/values/types.ts'
import { tooManyValues, WEIGHTS } from '../data-size.ts'
import { INPUT_LIMITS } from '../limits.ts'
import { Anchors, mergedEntries } from './anchors.ts'
import { Cursor } from './cursor.ts'
import { readScalar } from './scalars.ts'
import { readSimpleBlock } from './simple-block.ts'

/*
 * The YAML that nearly all front matter and data is written in, JSON included: hashes and lists, indented or in
 * brackets, of one-line scalars, blocks of text and aliases. It is read here many times faster than the `yaml` package
 * reads it. Anything else, and every mistake, is left to that package.
 */

const NOT_SIMPLE = Symbol('not simple')

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it looks for
const UNUSUAL = /[\0-\x08\x0b-\x1f\x85\ufeff]/
const FIRST = String.raw`(?:[^-?:,[\]{}#&*!|>'"%@\x60 \t\n]|[-:](?=\w))`
const PLAIN = new RegExp(String.raw`${FIRST}[^:#\t\n]*(?:(?::(?![ \t\n]|$)|(?<! )#)[^:#\t\n]*){0,99}`, 'y')
const PLAIN_IN_FLOW = new RegExp(String.raw`${FIRST}[^:#\t\n,[\]{}]*`, 'y')
const SPACES = / */y
const FLOW_SPACE = /[ \t\n]*/y
const COLON = /:(?: +|(?=\n|$))/y
const DASH = /-(?: +|(?=\n|$))/y
const LINE_END = / *(?:(?<![^ \n])#[^\n]*)?(?:\n|$)/y
const ANCHOR = /&[\w-]+(?: +|(?=\n))/y
const ALIAS = /\*[\w-]+/y
const MARKER = /---|\.\.\./y
/** YAML's own bound, less a margin. */
const LONGEST_KEY = 1000

/** A hash or a list, or `undefined` for a text that needs the full parser. */
export function readSimpleYaml(text: string, zone: Zone, file?: string): unknown {
  try {
    return UNUSUAL.test(text) ? undefined : new SimpleReader(text, zone).document()
  } catch (error) {
    if (error === NOT_SIMPLE) return undefined
    throw error instanceof SiteError ? locate(error, { file }) : error
  }
}

function expect(condition: boolean): asserts condition {
  if (!condition) throw NOT_SIMPLE
}

class SimpleReader extends Cursor {
  readonly #zone: Zone
  readonly #anchors = new Anchors(() => NOT_SIMPLE)
  #weight = 0
  #lineStart = 0
  /** Of the line being read; -1 at the end of the text. */
  #indent = 0

  constructor(text: string, zone: Zone) {
    super(text)
    this.#zone = zone
  }

  document(): unknown {
    this.skip(/---\n/y)
    this.#findLine()
    const value = this.sees(/[[{]/y) ? this.#inline(0, 0) : this.#block(0)
    expect(this.#indent < 0)
    return value
  }

  #findLine(): void {
    while (this.at < this.text.length && this.skip(LINE_END));
    this.#lineStart = this.at
    expect(!this.sees(MARKER))
    this.skip(SPACES)
    this.#indent = this.at < this.text.length ? this.at - this.#lineStart : -1
  }

  #open(depth: number): void {
    this.#anchors.reach(depth + 1, this.at)
    this.#count(WEIGHTS.container)
  }

  /** Stops before a file that is sure to be refused has filled the memory. */
  #count(weight: number): void {
    this.#weight += weight
    if (this.#weight > INPUT_LIMITS.dataValues) throw tooManyValues(INPUT_LIMITS.dataValues)
  }

  #block(depth: number): unknown {
    this.#open(depth)
    const column = this.at - this.#lineStart
    const value = this.sees(DASH) ? this.#list(column, depth + 1) : this.#hash(column, depth + 1)
    expect(this.#indent <= column)
    return value
  }

  #list(column: number, depth: number): unknown[] {
    const items: unknown[] = []
    do {
      this.skip(DASH)
      items.push(this.#seesKey() ? this.#block(depth) : this.#child('item', column, depth))
    } while (this.#indent === column && this.sees(DASH))
    return items
  }

  #hash(column: number, depth: number): unknown {
    const entries: [unknown, unknown][] = []
    do {
      const key = this.#key(PLAIN)
      expect(this.skip(COLON))
      const value = this.#child('value', column, depth)
      if (key !== '<<') entries.push([key, value])
      else for (const entry of mergedEntries(value)) entries.push(entry)
    } while (this.#indent === column)
    return makeHash(entries)
  }

  /** What follows a dash or a key at `column`, on its line or below it. */
  #child(role: 'item' | 'value', column: number, depth: number): unknown {
    const start = this.at
    const anchor = this.next === '&' ? this.take(ANCHOR) : undefined
    const close = anchor ? this.#anchors.open(anchor.slice(1).trim(), depth) : undefined
    expect(!anchor || this.next !== '*')
    let value: unknown = null
    if (!this.#endsLine()) value = this.#inline(column, depth)
    else if (this.#indent > column || (role === 'value' && this.#indent === column && this.sees(DASH)))
      value = this.#block(depth)
    close?.(value, this.at - start)
    return value
  }

  #seesKey(): boolean {
    const start = this.at
    const found = (this.#seesQuote() ? this.skipQuoted() : this.skip(PLAIN)) && this.sees(COLON)
    this.at = start
    return found
  }

  #seesQuote(): boolean {
    return this.next === '"' || this.next === "'"
  }

  #endsLine(): boolean {
    if (!this.skip(LINE_END)) return false
    this.#findLine()
    return true
  }

  #inline(column: number, depth: number): unknown {
    if (this.next === '|' || this.next === '>') {
      const text = readSimpleBlock(this, column)
      expect(text !== undefined)
      this.#findLine()
      return text
    }
    const value = this.#value(PLAIN, depth)
    expect(this.#endsLine())
    return value
  }

  #value(plain: RegExp, depth: number): unknown {
    if (this.next === '[') return this.#flow(']', depth, () => this.#value(PLAIN_IN_FLOW, depth + 1))
    if (this.next === '{') return makeHash(this.#flow('}', depth, () => this.#flowEntry(depth + 1)))
    if (this.next === '*') return this.#anchors.resolve(this.take(ALIAS)?.slice(1) ?? '', depth, this.at)
    this.#count(1)
    return this.#scalar(plain)
  }

  #flow<Item>(closer: string, depth: number, readItem: () => Item): Item[] {
    this.#open(depth)
    const items: Item[] = []
    do {
      this.at++
      this.skip(FLOW_SPACE)
      if (this.next === closer) break
      expect(!this.sees(MARKER))
      items.push(readItem())
      this.skip(FLOW_SPACE)
    } while (this.next === ',')
    expect(this.text[this.at++] === closer)
    return items
  }

  #flowEntry(depth: number): [unknown, unknown] {
    const colon = this.#seesQuote() ? / *: */y : /: +/y
    const key = this.#key(PLAIN_IN_FLOW)
    expect(key !== '<<' && this.skip(colon))
    return [key, this.#value(PLAIN_IN_FLOW, depth)]
  }

  #key(plain: RegExp): unknown {
    const start = this.at
    const key = this.#scalar(plain)
    expect(this.at - start < LONGEST_KEY)
    return key
  }

  #scalar(plain: RegExp): unknown {
    const start = this.at
    if (this.#seesQuote()) {
      expect(this.skipQuoted())
      return unquote(this.text.slice(start, this.at))
    }
    expect(this.skip(plain))
    let end = this.at
    while (this.text[end - 1] === ' ') end--
    return readScalar(this.text.slice(start, end), this.#zone)
  }
}

function unquote(quoted: string): string {
  expect(!quoted.includes('\n'))
  if (quoted[0] === "'") return quoted.slice(1, -1).replaceAll("''", "'")
  if (!quoted.includes('\\')) return quoted.slice(1, -1)
  try {
    return JSON.parse(quoted)
  } catch {
    // YAML has more escapes than JSON.
    throw NOT_SIMPLE
  }
}
