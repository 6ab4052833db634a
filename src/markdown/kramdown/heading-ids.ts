import { resolveAttributes } from './attribute-lists.ts'
import type { Heading } from './blocks/heading.ts'
import { WORD } from './characters.ts'
import type { Document } from './document.ts'
import type { Options } from './options.ts'
import { WITHIN } from './run.ts'
import type { Token } from './tokens.ts'

const GFM_TEXT_TYPES = new Set(['text', 'codeSpan', 'math', 'entity', 'smartQuote', 'typography'])

let notInUnicodeIds: RegExp | undefined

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

function gfmId(text: string): string {
  // Ruby gives a capital sigma one lower case, wherever it stands.
  const lower = text.replaceAll('Σ', 'σ').toLowerCase()
  const kept = lower.replace(/[^\w \t\x80-\uffff-]|[‘’“”–—…]/g, '').replace(/[ \t]/g, '-')
  if (!/[^\w-]/.test(kept)) return kept
  notInUnicodeIds ??= new RegExp(`[^${WORD}-]`, 'gu')
  return kept.replace(notInUnicodeIds, '')
}

export function kramdownId(text: string): string {
  return text
    .replace(/^[^a-zA-Z]+|[^a-zA-Z\d -]/g, '')
    .replaceAll(' ', '-')
    .toLowerCase()
}

function numbered(id: string, uses: Map<string, number>): string {
  const count = uses.get(id) ?? 0
  uses.set(id, count + 1)
  return count === 0 ? id : `${id}-${count}`
}
