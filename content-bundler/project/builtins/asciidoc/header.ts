import { SiteError, type SourcePage, type SourceSite } from '../../../../src/api/index.ts'
import { firstSet, hashOf, isSet, listOf, textOf } from '../../../../src/builtins/support/values.ts'
import { parseTimeIn, parseYamlIn } from '../support.ts'
import { convert, parse } from './processor.ts'
import { optionsFor, pagePrefixOf } from './settings.ts'

const HEADER_LINE = /^=[ \t]+.|^:!?\w[\w-]*!?:/m

/** Where the header ends: after the first blank line, if what stands before it is a header. */
function headerLength(content: string): number {
  const end = /\S\n\n/.exec(content)
  const length = end ? end.index + end[0].length : content.length
  return HEADER_LINE.test(content.slice(0, length)) ? length : 0
}

/** Puts what a page's AsciiDoc header says into its data. */
export async function readHeader(page: SourcePage, site: SourceSite): Promise<void> {
  const { data, content, collection, file } = page
  const [prefix, options] = [pagePrefixOf(site.config), optionsFor(site.config, site.source, file)]
  // The header may change the layout, unless the configuration fixes it.
  const configured = options.attributes[`${prefix}layout`]
  if (configured === undefined || (textOf(configured).endsWith('@') && data.layout !== undefined))
    options.attributes[`${prefix}layout`] = `${data.layout === null ? 'none' : textOf(data.layout)}@`
  // As in the gem, a document's title may also stand after the first blank line.
  const opening = collection === undefined ? content.slice(0, headerLength(content)) : openingOf(page, site)
  const header = await parse(opening, { ...options, parse_header_only: true })

  data.asciidoc = true
  const facts = { docid: header.getId(), title: header.hasHeader() && header.getDoctitle(), author: header.getAuthor() }
  for (const [key, value] of Object.entries(facts)) if (isSet(value)) data[key] = value
  if (collection !== undefined && isSet(header.getRevdate())) data.date = dateOf(header.getRevdate(), page, site)
  for (const [name, value] of Object.entries(header.getAttributes())) {
    if (name.startsWith(prefix)) data[name.slice(prefix.length)] = asYaml(value, page, site)
  }

  for (const [one, all] of Object.entries({ category: 'categories', tag: 'tags' })) {
    if (isSet(data[one])) data[all] = [...new Set([data[one], ...listOf(data[all])])]
    else if (isSet(data[all])) data[one] = listOf(data[all])[0] ?? null
  }
  chooseLayout(page, site)
  data.render_with_liquid = isSet(data.liquid)
  if (collection !== undefined) data.excerpt = await excerptOf(page, opening, site)
}

function dateOf(revdate: unknown, { file }: SourcePage, site: SourceSite): Date {
  const date = parseTimeIn(site, textOf(revdate))
  if (date) return date
  throw new SiteError(`The revdate "${revdate}" is not a date.`, { file, remedy: 'Write it as 2024-12-31.' })
}

/** An attribute is read as YAML, and stays text if it is none. */
function asYaml(value: unknown, { file }: SourcePage, site: SourceSite): unknown {
  if (typeof value !== 'string' || value === '') return value
  try {
    return parseYamlIn(site, `--- ${value}`, file)
  } catch (error) {
    if (error instanceof SiteError) return value
    throw error
  }
}

function chooseLayout({ data, collection }: SourcePage, { layoutNames }: SourceSite): void {
  if (data.layout === undefined || data.layout === false) Object.assign(data, { layout: 'none', standalone: true })
  if (data.layout !== '' && data.layout !== '_auto') return
  const usual = collection?.replace(/s$/, '') ?? 'page'
  data.layout = layoutNames.includes(usual) ? usual : 'default'
}

/** The header and the excerpt, which may use its attributes. */
function openingOf({ data, content }: SourcePage, { config }: SourceSite): string {
  const separator = textOf(
    data.excerpt_separator ?? hashOf(config.asciidoc).excerpt_separator ?? config.excerpt_separator,
  )
  const end = separator === '' ? headerLength(content) : content.indexOf(separator, headerLength(content))
  return end < 0 ? content : content.slice(0, end)
}

async function excerptOf({ data, file }: SourcePage, opening: string, { config, source }: SourceSite): Promise<string> {
  const doctype = data.excerpt_doctype ?? hashOf(config.asciidoc).excerpt_doctype ?? data.doctype
  const options = { ...optionsFor(config, source, file), doctype }
  // The page's own conversion reports what is wrong.
  return (await convert(textOf(firstSet(data.excerpt, opening)), options, () => {})).html
}
