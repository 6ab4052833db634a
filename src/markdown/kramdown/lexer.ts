import { Lexer, type Token as MarkedToken, type TokenizerExtensionFunction } from 'marked'
import { checkDepth } from '../depth.ts'
import type { Document } from './document.ts'
import { Run, type RunOptions } from './run.ts'
import { Source } from './source.ts'
import type { Text } from './spans/text.ts'
import { type Leaf, nothing, type Rule, type Token } from './tokens.ts'

/** Rules in order of precedence, as marked's tokenizer extensions. */
export class RuleSet {
  readonly extensions: NonNullable<Lexer['options']['extensions']>
  /** Finds the next place where one of the rules may start. */
  readonly nextStart: RegExp

  constructor(rules: Rule[]) {
    this.extensions = { block: [endOfRun, ...rules].map(toExtension), renderers: {}, childTokens: {} }
    this.nextStart = new RegExp(rules.flatMap((rule) => rule.start?.source ?? []).join('|'), 'g')
  }
}

export interface Grammar {
  blocks: RuleSet
  spans: RuleSet
  /** For the inside of `<code>` and its like. */
  tagsOnly: RuleSet
  /** What can hide a table's pipe. */
  codeAndTags: RuleSet
}

function toExtension(rule: Rule): TokenizerExtensionFunction {
  const { start } = rule
  return function (rest) {
    const run = (this.lexer as KramdownLexer).run
    const from = run.at
    if (start && !run.sees(start)) return undefined
    const token = rule.read(run)
    if (token) token.raw = rest.slice(0, run.at - from)
    else run.at = from
    return token
  }
}

function dropNothing({ tokens }: Run): void {
  if (tokens.at(-1)?.type === 'nothing') tokens.pop()
}

/** marked's loop ends only with its text, so a run that meets its closer takes all the rest. */
const endOfRun: Rule = {
  read(run) {
    dropNothing(run)
    if (!run.until?.(run)) return undefined
    run.stoppedAt = run.at
    run.at = run.text.length
    return nothing()
  },
}

/** marked's lexer, with kramdown's rules in place of its own. One serves one conversion. */
export class KramdownLexer extends Lexer {
  readonly document: Document
  readonly grammar: Grammar
  run: Run
  #depth = 0

  constructor(document: Document, grammar: Grammar, text: string) {
    super({ extensions: grammar.blocks.extensions })
    this.document = document
    this.grammar = grammar
    this.run = new Run(this, grammar.blocks, new Source(text), { tokens: this.tokens as Token[] })
  }

  /** The blocks, then the spans of each leaf. */
  readAll(): Token[] {
    this.lex(this.run.text)
    dropNothing(this.run)
    return this.run.tokens
  }

  readBlocks(text: string, options: RunOptions): Token[] {
    return this.read(this.grammar.blocks, new Source(text), options).tokens
  }

  /** Spans go through the loop of `blockTokens` too: the inline loop first masks all its text, anew for each nested run. */
  read(rules: RuleSet, source: Source, options: RunOptions = {}): Run {
    const outer = this.run
    const run = new Run(this, rules, source, options)
    checkDepth(++this.#depth)
    this.#enter(run)
    this.blockTokens(source.text.slice(run.at), run.tokens)
    dropNothing(run)
    this.#enter(outer)
    this.#depth--
    return run
  }

  /** Queues a token, whose `src` may still change, to have its spans read. */
  leaf<T extends Token>(token: T, src: string): T & Leaf {
    const leaf = Object.assign(token, { src })
    this.inlineQueue.push(leaf)
    return leaf
  }

  override inlineTokens(text: string, tokens: MarkedToken[] = []): MarkedToken[] {
    const last: Text | undefined = this.read(this.grammar.spans, new Source(text), { tokens: tokens as Token[] }).last
    if (last?.type === 'text' && last.text.endsWith('\n')) last.endsBlock = true
    return tokens
  }

  #enter(run: Run): void {
    this.run = run
    this.options.extensions = run.rules.extensions
  }
}
