import { Lexer, type Token as MarkedToken, type TokenizerExtensionFunction } from 'marked'
import { checkDepth } from '../depth.ts'
import { ElementCount } from '../size.ts'
import type { Document } from './document.ts'
import { dropNothing, type RuleSet } from './rule-set.ts'
import { Run, type RunOptions } from './run.ts'
import { Source } from './source.ts'
import type { Leaf, Text, Token } from './tokens.ts'

export interface Grammar {
  blocks: RuleSet
  spans: RuleSet
  /** For the inside of `<code>` and its like. */
  tagsOnly: RuleSet
  /** What can hide a table's pipe. */
  codeAndTags: RuleSet
  entitiesOnly: RuleSet
}

/** marked looks up its extensions before each token, so they can follow the run and its place. */
class Extensions {
  readonly renderers = {}
  readonly childTokens = {}
  readonly #lexer: KramdownLexer

  constructor(lexer: KramdownLexer) {
    this.#lexer = lexer
  }

  get block(): TokenizerExtensionFunction[] {
    const { run } = this.#lexer
    return run.rules.extensionsFor(run)
  }
}

/** marked's lexer, with kramdown's rules in place of its own. One serves one conversion. */
export class KramdownLexer extends Lexer {
  readonly document: Document
  readonly grammar: Grammar
  readonly elements = new ElementCount()
  run: Run
  #depth = 0

  constructor(document: Document, grammar: Grammar, text: string) {
    super({})
    this.options.extensions = new Extensions(this)
    this.document = document
    this.grammar = grammar
    this.run = new Run(this, grammar.blocks, new Source(text), { tokens: this.tokens as Token[] })
  }

  /** The blocks, then the spans of each leaf. */
  readAll(): Token[] {
    // `lex` does the same, after a search for carriage returns that are gone already.
    this.blockTokens(this.run.text, this.tokens)
    for (const { src, tokens } of this.inlineQueue) this.inlineTokens(src, tokens)
    dropNothing(this.run)
    return this.run.tokens
  }

  readBlocks(text: string, options: RunOptions): Token[] {
    this.elements.add()
    return this.read(this.grammar.blocks, new Source(text), options).tokens
  }

  /** Spans go through the loop of `blockTokens` too: the inline loop first masks all its text, anew for each nested run. */
  read(rules: RuleSet, source: Source, options: RunOptions = {}): Run {
    const outer = this.run
    const run = new Run(this, rules, source, options)
    checkDepth(++this.#depth)
    this.run = run
    this.blockTokens(source.text.slice(run.at), run.tokens)
    dropNothing(run)
    this.run = outer
    this.#depth--
    return run
  }

  /** Queues a token, whose `src` may still change, to have its spans read. */
  leaf<T extends Token>(token: T, src: string): T & Leaf {
    this.elements.add()
    const leaf = Object.assign(token, { src })
    this.inlineQueue.push(leaf)
    return leaf
  }

  override inlineTokens(text: string, tokens: MarkedToken[] = []): MarkedToken[] {
    const last: Text | undefined = this.read(this.grammar.spans, new Source(text), { tokens: tokens as Token[] }).last
    if (last?.type === 'text' && last.text.endsWith('\n')) last.endsBlock = true
    return tokens
  }
}
