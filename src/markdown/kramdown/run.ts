import type { Document } from './document.ts'
import type { KramdownLexer } from './lexer.ts'
import type { RuleSet } from './rule-set.ts'
import type { Source } from './source.ts'
import { type AttributeList, type Token, token } from './tokens.ts'

/** What a run stands inside, at any depth: bits of `Run.within`. */
export const WITHIN = { em: 1, strong: 2, link: 4, html: 8, footnote: 16 } as const

export interface RunOptions {
  at?: number
  tokens?: Token[]
  within?: number
  /** The type of the token that the run fills. */
  parent?: string
  /** Asked before each token; `true` ends the run. It may move `at` past a closer. */
  until?: (run: Run) => boolean
}

/** One pass of marked's loop: over a document, over the inside of a block, or from an opener to its closer. */
export class Run {
  readonly lexer: KramdownLexer
  readonly document: Document
  readonly rules: RuleSet
  readonly source: Source
  readonly text: string
  readonly tokens: Token[]
  readonly within: number
  readonly parent: string | undefined
  readonly until: RunOptions['until']
  at: number
  /** Where `until` ended the run; -1 if the text ran out first. */
  stoppedAt = -1
  /** An attribute list that waits for the next block. */
  waitingList: AttributeList | undefined

  constructor(lexer: KramdownLexer, rules: RuleSet, source: Source, options: RunOptions) {
    this.lexer = lexer
    this.document = lexer.document
    this.rules = rules
    this.source = source
    this.text = source.text
    this.tokens = options.tokens ?? []
    this.within = options.within ?? 0
    this.parent = options.parent
    this.until = options.until
    this.at = options.at ?? 0
  }

  get last(): Token | undefined {
    return this.tokens.at(-1)
  }

  sees(pattern: RegExp): boolean {
    return this.source.has(pattern, this.at)
  }

  take(pattern: RegExp): RegExpExecArray | null {
    const match = this.source.match(pattern, this.at)
    if (match) this.at += match[0].length
    return match
  }

  takeTo(end: number): string {
    const taken = this.text.slice(this.at, end)
    this.at = end
    return taken
  }

  /** With its line break. */
  takeLine(): string {
    return this.takeTo(this.source.nextLine(this.at))
  }

  /** Gives a new block the attribute list that stood before it. */
  block<T extends Token>(block: T): T {
    if (this.waitingList) block.lists = [this.waitingList]
    this.waitingList = undefined
    return block
  }

  /** A token of text. It takes the place of the text before it, so that neighbours are always one token. */
  plain(text: string): Token {
    const last = this.last
    if (last?.type !== 'text') return token('text', text)
    this.tokens.pop()
    last.text += text
    return last
  }

  /** Reads the blocks of a container, whose markers and indentation are gone from `text`. */
  blocksOf(text: string, tokens?: Token[]): Token[] {
    return this.lexer.readBlocks(text, { tokens, within: this.within })
  }
}
