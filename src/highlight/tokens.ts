import { LIMITS, TooCostly } from './limits.ts'

/** One of Rouge's class names, such as `k` for a keyword. Text with the empty kind gets no `<span>`. */
export type Kind = string

export interface Token {
  kind: Kind
  text: string
}

/** Adds all of `text`, in order, to `tokens`. */
export type Lexer = (text: string, tokens: Tokens) => void

/** What becomes of a piece of code: it is one token, or it is taken apart. */
export type Treatment = Kind | Lexer

/** What it costs to start a search, in characters. */
const SEARCH_WORK = 16

/** The tokens of one piece of code, and the count of the work that finding them may still take. */
export class Tokens {
  readonly list: Token[] = []
  private last: Token | undefined
  private workLeft: number
  private depth: number

  constructor(work: number, depth = 0) {
    this.workLeft = work
    this.depth = depth
  }

  /** As in Rouge, neighbours of one kind become one token. */
  add(text: string, treatment: Treatment): void {
    if (text === '') return
    if (typeof treatment !== 'string') {
      if (++this.depth > LIMITS.depth) throw new TooCostly()
      treatment(text, this)
      this.depth--
    } else if (this.last?.kind === treatment) this.last.text += text
    else {
      this.last = { kind: treatment, text }
      this.list.push(this.last)
    }
  }

  /** The tokens of another text, whose work counts here too. */
  aside(text: string, treatment: Treatment): Token[] {
    const other = new Tokens(this.workLeft, this.depth)
    other.add(text, treatment)
    this.workLeft = other.workLeft
    return other.list
  }

  /** Counts one search, and the characters that it passed. */
  spend(characters: number): void {
    this.workLeft -= SEARCH_WORK + characters
    if (this.workLeft < 0) throw new TooCostly()
  }
}
