import { Tokenizer } from 'liquidjs'
import { SiteError } from '../../errors.ts'
import { RENDER_LIMITS } from '../../limits.ts'

const MARKUP_START = /\{[{%]/g

/** liquidjs's tokenizer, with Ruby's rule for where an output ends. */
export class TemplateTokenizer extends Tokenizer {
  #tagCount = 0

  /** Finds the end of the text with one search, where liquidjs tries each character. */
  override readHTMLToken(stopStrings: string[]): ReturnType<Tokenizer['readHTMLToken']> {
    const begin = this.p
    MARKUP_START.lastIndex = begin
    this.p = MARKUP_START.exec(this.input)?.index ?? this.N
    return Object.assign(super.readHTMLToken(stopStrings), { begin })
  }

  /** The first delimiter counts, even between quotes. */
  override readToDelimiter(delimiter: string): number {
    if (++this.#tagCount > RENDER_LIMITS.templateTags) {
      throw new SiteError(`The template has more than ${RENDER_LIMITS.templateTags} tags and outputs.`, {
        remedy: 'Split it into several pages.',
      })
    }
    const at = this.input.indexOf(delimiter, this.p + 2)
    if (at === -1) return -1
    this.p = at + delimiter.length
    return this.p
  }
}
