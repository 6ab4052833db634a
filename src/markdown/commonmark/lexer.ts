import { Lexer, type MarkedOptions, type Token, Tokenizer, type TokensList } from 'marked'
import { checkDepth } from '../depth.ts'
import type { Switches } from './settings.ts'
import { smarten } from './smart.ts'

/** marked has one switch for all of GFM, where jekyll-commonmark has one for each extension. */
function tokenizerFor(switches: Switches): Tokenizer {
  const tokenizer = new Tokenizer()
  const off = (): undefined => undefined
  if (!switches.has('table')) tokenizer.table = off
  if (!switches.has('autolink')) tokenizer.url = off
  if (!switches.has('strikethrough')) tokenizer.del = off
  else if (switches.has('strikethrough_double_tilde')) {
    const anyTildes = tokenizer.del.bind(tokenizer)
    tokenizer.del = (text, ...context) => (text.startsWith('~~') ? anyTildes(text, ...context) : undefined)
  }
  return tokenizer
}

export class CommonMarkLexer extends Lexer {
  readonly #isSmart: boolean
  #depth = 0

  constructor(switches: Switches, extensions: MarkedOptions['extensions']) {
    const gfm = ['table', 'autolink', 'strikethrough', 'tasklist'].some((name) => switches.has(name))
    super({ gfm, extensions, tokenizer: tokenizerFor(switches) })
    this.#isSmart = switches.has('smart')
  }

  override blockTokens(text: string, tokens?: Token[], isClipped?: boolean): TokensList {
    checkDepth(++this.#depth)
    const blocks = super.blockTokens(text, tokens, isClipped)
    this.#depth--
    return blocks as TokensList
  }

  override inlineTokens(text: string, tokens?: Token[]): Token[] {
    checkDepth(++this.#depth)
    const spans = super.inlineTokens(text, tokens)
    if (--this.#depth === 0 && this.#isSmart) smarten(spans)
    return spans
  }
}
