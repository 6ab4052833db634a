import { gfmId, kramdownId, numbered } from '../ids.ts'
import { resolveAttributes } from './attribute-lists.ts'
import type { Document } from './document.ts'
import type { Options } from './options.ts'
import { WITHIN } from './run.ts'
import type { Heading, Token } from './tokens.ts'

const GFM_TEXT_TYPES = new Set(['text', 'codeSpan', 'math', 'entity', 'smartQuote', 'typography'])

/** Settles each heading's attributes, ahead of writing: a table of contents comes before its headings. */
export function nameHeadings(document: Document): void {
  const { options, headings } = document
  const gfmIds = new Map<string, number>()
  const kramdownIds = new Map<string, number>()
  headings.sort((one, other) => (one.within & WITHIN.footnote) - (other.within & WITHIN.footnote))
  for (const heading of headings) {
    const attributes = resolveAttributes(heading, document)
    Object.assign(heading, { attributes, lists: undefined })
    if (!options.auto_ids || attributes.has('id')) continue
    // Inside HTML and footnotes, GFM input falls back on kramdown's own kind of id.
    const id =
      options.input === 'gfm' && heading.within === 0
        ? numbered(gfmId(plainText(heading, options)), gfmIds)
        : numbered(kramdownId(idText(heading, options)) || 'section', kramdownIds)
    attributes.set('id', options.auto_id_prefix + id)
  }
}

function idText(heading: Heading, options: Options): string {
  const text = options.input === 'gfm' || options.auto_id_stripping ? plainText(heading, options) : heading.src
  return options.transliterated_header_ids ? text.normalize('NFKD') : text
}

export function plainText(token: Token, options: Options): string {
  if (options.input === 'gfm' ? GFM_TEXT_TYPES.has(token.type) : token.type === 'text') return token.text
  return token.tokens.map((child) => plainText(child, options)).join('')
}
