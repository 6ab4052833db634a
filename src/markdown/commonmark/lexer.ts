import { Lexer, type MarkedOptions, type Token, Tokenizer, type Tokens, type TokensList } from 'marked'
import { strip } from '../../values/strings.ts'
import { checkDepth } from '../depth.ts'
import { ElementCount } from '../size.ts'
import { GITHUB_PAGES, type Switches } from './settings.ts'
import { smarten } from './smart.ts'

/** What `{% highlight %}` writes. A blank line in its code would end an ordinary HTML block. */
function highlightedFigure(source: string): Tokens.HTML | undefined {
  const raw = /^ {0,3}<figure class="highlight">(?:(?!<figure).)*?<\/figure>(?=\n|$)/s.exec(source)?.[0]
  return raw ? { type: 'html', block: true, pre: false, raw, text: raw } : undefined
}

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
  if (switches.has(GITHUB_PAGES)) {
    const anyHtml = tokenizer.html.bind(tokenizer)
    tokenizer.html = (text) => highlightedFigure(text) ?? anyHtml(text)
  }
  return counting(tokenizer)
}

/** marked asks these two first, for each block and for each span. */
function counting(tokenizer: Tokenizer): Tokenizer {
  const elements = new ElementCount()
  const [space, escaped] = [tokenizer.space.bind(tokenizer), tokenizer.escape.bind(tokenizer)]
  tokenizer.space = (text) => {
    elements.add()
    return space(text)
  }
  tokenizer.escape = (text) => {
    elements.add()
    return escaped(text)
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
    // marked would keep the spaces around a paragraph.
    const spans = super.inlineTokens(this.#depth === 1 ? strip(text) : text, tokens)
    if (--this.#depth === 0 && this.#isSmart) smarten(spans)
    return spans
  }
}
