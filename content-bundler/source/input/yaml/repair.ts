import { Cursor } from './cursor.ts'

/*
 * libyaml forgives what the YAML standard, and so the `yaml` package, does not:
 *   - the later lines of a quoted value, a [list] or a {hash} may have any indentation, or tabs
 *   - a comment needs no space before it after a quote, a bracket, a comma or a block's header
 *   - an alias may touch the colon after it, and a block's header may stand at its key's indentation
 *   - a lone dash in brackets, as in [a, -], is text
 * `repairYaml` adds the spaces and quotes that the standard asks for. It changes no value and no line number.
 */

const SPACE = /[ \t]*/y
const COMMENT = /#[^\n]*/y
const MARKER = /(?:---|\.\.\.)(?=\s|$)/y
const INDICATOR = /[-?:](?=\s|$)/y
const PROPERTY = /[&!][^\s,[\]{}]*[ \t]*/y
const ALIAS = /\*[\w-]+/y
const LONE_DASH = /-(?=[,\]}])/y
const BLOCK_HEADER = /[|>][-+\d]*/y
const KEY_END = /[ \t]*:(?=\s|$)/y
const PLAIN = /[^\n]+?(?=:\s|:$|[ \t]#|\n|$)/y
const PLAIN_IN_FLOW = /[^,[\]{}]+?(?=:[\s,[\]{}]|\s#|[,[\]{}]|$)/y
const NEXT_LINE = /[^\n]*\n( *)(\n|$)?/y
/** Far past any real file, and it keeps the added spaces in step with the text. */
const WIDEST_MARGIN = 400

export function repairYaml(text: string): string {
  return new Repair(text).run()
}

class Repair extends Cursor {
  readonly #parts: string[] = []
  #copied = 0
  /** The column of the key or the dash that the next value belongs to. */
  #parent = -1

  run(): string {
    while (this.at < this.text.length) {
      this.#line()
      this.skip(/[^\n]*\n?/y)
    }
    return this.#parts.join('') + this.text.slice(this.#copied)
  }

  #line(): void {
    const start = this.at
    this.skip(MARKER)
    for (this.skip(SPACE); !this.sees(/[#\n]|$/y); this.skip(SPACE)) {
      const column = this.at - start
      if (!this.skip(INDICATOR) && !this.#isKeyAfterNode(column)) return
      this.#parent = column
    }
  }

  #isKeyAfterNode(column: number): boolean {
    while (this.skip(PROPERTY));
    if (this.sees(/[#\n]|$/y)) return false
    if (this.sees(BLOCK_HEADER)) {
      if (column <= this.#parent) this.#insert(this.#margin())
      this.skip(BLOCK_HEADER)
      this.#spaceBefore('#')
      this.#skipIndentedLines()
      return false
    }
    const isPlain = !this.#alias() && !this.#quotedOrFlow() && this.skip(PLAIN)
    if (this.skip(KEY_END)) return true
    if (isPlain) this.#skipIndentedLines()
    return false
  }

  #alias(): boolean {
    if (!this.skip(ALIAS)) return false
    this.#spaceBefore(':')
    return true
  }

  #loneDash(): boolean {
    if (!this.sees(LONE_DASH)) return false
    this.#insert('"')
    this.at++
    this.#insert('"')
    return true
  }

  #quotedOrFlow(): boolean {
    if (!this.sees(/["'[{]/y)) return false
    let depth = 0
    do {
      const start = this.at
      if (this.sees(/["']/y)) {
        // An unclosed quote is left as it is, so that the error names its line.
        if (!this.skipQuoted()) return this.skip(/.*/sy)
      } else if (this.skip(/[[{]/y)) depth++
      else if (this.skip(/[\]}]/y)) depth--
      else if (this.#alias() || this.#loneDash()) continue
      else if (!this.skip(/\s+|[,:]/y) && !this.skip(COMMENT) && !this.skip(PROPERTY)) this.skip(PLAIN_IN_FLOW)
      this.#indentFrom(start)
      this.#spaceBefore('#')
    } while (depth > 0 && this.at < this.text.length)
    return true
  }

  #skipIndentedLines(): void {
    for (;;) {
      NEXT_LINE.lastIndex = this.at
      const [whole, spaces = '', end] = NEXT_LINE.exec(this.text) ?? []
      if (whole === undefined || (end === undefined && spaces.length <= this.#parent)) return
      this.at += whole.length - (end?.length ?? 0)
    }
  }

  #margin(): string {
    return ' '.repeat(Math.min(this.#parent + 1, WIDEST_MARGIN))
  }

  #indentFrom(start: number): void {
    for (let at = start; at < this.at; at++) if (this.text[at] === '\n') this.#insert(this.#margin(), at + 1)
  }

  #spaceBefore(character: string): void {
    if (this.next === character) this.#insert(' ')
  }

  #insert(added: string, at = this.at): void {
    this.#parts.push(this.text.slice(this.#copied, at), added)
    this.#copied = at
  }
}
