import type { Document, RenderContext, Site } from '../../api/index.ts'
import { cdata, withoutControls, xmlText } from '../support/markup.ts'
import { firstFilled, firstSet, hashOf, isSet, listOf, textOf } from '../support/values.ts'

const MEDIA_NAMESPACE = 'xmlns:media="http://search.yahoo.com/mrss/"'

export async function writeAtom({ page, site }: RenderContext): Promise<string> {
  const { absolute_url, capitalize, date_to_xmlschema, smartify, xml_escape } = site.filters
  const { lang, description, author } = site.config
  const { collection, category, xsl, entries } = page.data
  const inLanguage = (attribute: string): string => (isSet(lang) ? `${attribute}="${xmlText(lang)}"` : '')
  const siteTitle = firstFilled(site.config.title) ?? site.config.name
  const scope = listOf([collection !== 'posts' && collection, category]).map((name) => ` | ${capitalize(name)}`)
  const title = textOf(siteTitle) + scope.join('')

  const parts = [
    '<?xml version="1.0" encoding="utf-8"?>',
    xsl && `<?xml-stylesheet type="text/xml" href="${xmlText(absolute_url('/feed.xslt.xml'))}"?>`,
    `<feed xmlns="http://www.w3.org/2005/Atom" ${inLanguage('xml:lang')}>`,
    `<generator uri="https://jekyllrb.com/" version="${site.jekyllVersion}">Jekyll</generator>`,
    `<link href="${xmlText(absolute_url(page.url))}" rel="self" type="application/atom+xml" />`,
    `<link href="${xmlText(absolute_url('/'))}" rel="alternate" ${`type="text/html" ${inLanguage('hreflang')}`.trim()} />`,
    `<updated>${date_to_xmlschema(site.time)}</updated>`,
    `<id>${xml_escape(absolute_url(page.url))}</id>`,
    (isSet(siteTitle) || title !== '') && `<title type="html">${xml_escape(smartify(title))}</title>`,
    isSet(description) && `<subtitle>${xml_escape(description)}</subtitle>`,
    isSet(author) && person(author, site),
  ]
  for (const document of (await site.load(entries)) as Document[]) parts.push(await entry(document, site))
  return withoutControls(`${parts.filter(isSet).join('')}</feed>`)
}

async function entry(document: Document, site: Site): Promise<string> {
  const { filters } = site
  const { absolute_url, date_to_xmlschema, xml_escape } = filters
  const plain = (html: unknown): string => filters.normalize_whitespace(filters.strip_html(html))
  const { data } = document
  const url = absolute_url(document.url)
  const date = await document.read('date')
  const title = xml_escape(plain(filters.smartify(data.title)))
  const hasContent = !firstFilled(hashOf(data.feed).excerpt_only, hashOf(site.config.feed).excerpt_only)
  const content = hasContent && filters.strip(await document.read('content'))
  const summary = firstFilled(data.description) ?? firstFilled(await document.read('excerpt'))
  const terms = [...listOf(firstSet(data.category, data.categories)), ...listOf(data.tags)]

  return listOf([
    isSet(data.lang) ? `<entry xml:lang="${xmlText(data.lang)}">` : '<entry>',
    `<title type="html">${title}</title>`,
    `<link href="${xmlText(url)}" rel="alternate" type="text/html" title="${title}" />`,
    `<published>${date_to_xmlschema(date)}</published>`,
    `<updated>${date_to_xmlschema(firstFilled(data.last_modified_at, date))}</updated>`,
    `<id>${xml_escape(absolute_url(await document.read('id')))}</id>`,
    content !== false &&
      `<content type="html" xml:base="${xml_escape(url)}">${cdata(withoutControls(content))}</content>`,
    person(await authorOf(document, site), site),
    ...terms.map((term) => `<category term="${xml_escape(term)}" />`),
    isSet(summary) && `<summary type="html">${cdata(withoutControls(plain(summary)))}</summary>`,
    picture(firstFilled(hashOf(data.image).path) ?? data.image, site),
    '</entry>',
  ]).join('')
}

async function authorOf({ data }: Document, site: Site): Promise<unknown> {
  const author = firstFilled(data.author, Array.isArray(data.authors) && data.authors[0], site.config.author)
  const isKey = typeof author === 'string' || typeof author === 'number'
  return firstFilled(isKey && (await site.read('data', 'authors', author)), author)
}

function person(author: unknown, site: Site): string {
  const { name, email, uri } = hashOf(author)
  const element = (tag: string, value: unknown): string => `<${tag}>${site.filters.xml_escape(value)}</${tag}>`
  const contacts = Object.entries({ email, uri }).filter(([, value]) => isSet(firstFilled(value)))
  const details = contacts.map(([tag, value]) => element(tag, value)).join('')
  return `<author>${element('name', firstFilled(name, author))}${details}</author>`
}

function picture(image: unknown, site: Site): string {
  if (!isSet(image)) return ''
  const { absolute_url, xml_escape } = site.filters
  const url = xml_escape(textOf(image).includes('://') ? image : absolute_url(image))
  return `<media:thumbnail ${MEDIA_NAMESPACE} url="${url}" /><media:content medium="image" url="${url}" ${MEDIA_NAMESPACE} />`
}
