import type { Data, Site, Tag } from '../../api/index.ts'
import { htmlText } from '../support/markup.ts'
import { firstSet, hashOf, isSet, textOf } from '../support/values.ts'

/** What the tags and the JSON-LD say about a page. Titles and descriptions are escaped HTML. */
export interface Facts {
  siteTitle?: string
  pageTitle?: string
  /** For the `<title>` element. */
  fullTitle?: string
  name?: string
  description?: string
  url: string
  locale: string
  author: Data
  /** The page's `image`, with an absolute `path`. */
  image?: Data
  logo?: string
  published?: string
  modified?: string
  type: unknown
  links: unknown
  paginator: Data
}

const HOME_OR_ABOUT = /^\/(?:about\/)?(?:index\.html?)?$/

export async function factsOf(tag: Tag): Promise<Facts> {
  const { page, site } = tag
  const { data } = page
  const { config } = site
  const { absolute_url, date_to_xmlschema, escape_once, normalize_whitespace, strip_html } = site.filters
  const plain = async (markdown: unknown): Promise<string | undefined> => {
    if (!isSet(markdown) || markdown === '') return undefined
    return escape_once(normalize_whitespace(strip_html(await tag.renderMarkdown(textOf(markdown))))) || undefined
  }
  const timestamp = (value: unknown): string | undefined => (isSet(value) ? date_to_xmlschema(value) : undefined)

  const seo = hashOf(data.seo)
  const isAboutSite = HOME_OR_ABOUT.test(page.url)
  const social = isAboutSite ? hashOf(config.social) : {}
  const date = firstSet(data.date) ?? (page.collection !== undefined && (await tag.evaluate('page.date')))
  const paginator = tag.paginator ?? {}
  const siteTitle = await plain(firstSet(config.title, config.name))
  const pageTitle = (await plain(data.title)) ?? siteTitle

  let fullTitle = pageTitle
  if (siteTitle && pageTitle !== siteTitle) fullTitle = `${pageTitle} | ${siteTitle}`
  else if (siteTitle) {
    const description = await plain(config.description)
    if (description) fullTitle = `${siteTitle} | ${(await plain(config.tagline)) ?? description}`
  }

  const summary = firstSet(data.description) ?? (await tag.renderLiquid('{{ page.excerpt }}'))
  return {
    siteTitle,
    pageTitle,
    fullTitle: fullTitle && pageNumber(paginator, config.seo_paginator_message) + fullTitle,
    name: (await plain(seo.name)) ?? (await plain(social.name)) ?? (isAboutSite ? siteTitle : undefined),
    description: (await plain(summary)) ?? (await plain(config.description)),
    url: textOf(data.canonical_url) || absolute_url(page.url).replace(/\/index\.html$/, '/'),
    locale: textOf(firstSet(data.locale, config.locale, data.lang, config.lang, 'en_US')).replaceAll('-', '_'),
    author: await authorOf(data, site),
    image: imageOf(data.image, site),
    logo: isSet(config.logo) ? imageUrl(config.logo, site) : undefined,
    published: timestamp(date),
    modified: timestamp(firstSet(seo.date_modified, data.last_modified_at, date)),
    type: firstSet(seo.type, isAboutSite && 'WebSite', isSet(date) && 'BlogPosting', 'WebPage'),
    links: firstSet(seo.links, social.links),
    paginator,
  }
}

function pageNumber({ page, total_pages }: Data, message: unknown): string {
  if (!(Number(page) > 1)) return ''
  if (!isSet(message)) return `Page ${page} of ${total_pages} for `
  const filled = textOf(message).replace(/%[<{](current|total)(?:>[sdi]|\})/g, (_, name) =>
    textOf(name === 'current' ? page : total_pages),
  )
  return htmlText(filled)
}

async function authorOf({ author, authors }: Data, site: Site): Promise<Data> {
  const candidates = [author, Array.isArray(authors) ? authors[0] : null, site.config.author]
  const chosen = candidates.find((candidate) => (candidate ?? '') !== '')
  if (typeof chosen !== 'string') return hashOf(chosen)
  return { name: chosen, ...hashOf(await site.read('data', 'authors', chosen)) }
}

function imageOf(image: unknown, site: Site): Data | undefined {
  const details = typeof image === 'string' ? { path: image } : hashOf(image)
  const path = firstSet(details.path, details.facebook, details.twitter)
  return isSet(path) ? { ...details, path: imageUrl(path, site) } : undefined
}

function imageUrl(path: unknown, site: Site): string {
  const { absolute_url, uri_escape } = site.filters
  return uri_escape(absolute_url(path))
}
