import type { Options } from './options.ts'
import type { AttributeList, Heading, Token } from './tokens.ts'

export interface LinkTarget {
  url: string
  title?: string
  /** The definition's own token, which holds any attribute list that follows it. */
  definition?: Token
}

/** All that one conversion learns about its text as a whole. */
export class Document {
  /** `{::options}` replaces the object; the site's own is never changed. */
  options: Options
  readonly links = new Map<string, LinkTarget>()
  readonly footnotes = new Map<string, Token[]>()
  /** The `text` of each token is the abbreviation's meaning. */
  readonly abbreviations = new Map<string, Token>()
  readonly namedLists = new Map<string, AttributeList>()
  readonly headings: Heading[] = []

  constructor(options: Options) {
    this.options = options
  }
}
