import { type Document, definePlugin, type RenderContext, type Site, type SourceSite } from '../api/index.ts'
import { pagesWrittenBy } from './support/generated.ts'
import { xmlText } from './support/markup.ts'
import { firstFilled, hashOf, isSet } from './support/values.ts'

const SCHEMA = 'http://www.sitemaps.org/schemas/sitemap/0.9'
const LISTED_FILE = /(?<!\/404)\.html$|\.(?:htm|xhtml|pdf)$/

interface Location {
  url: string
  modified: unknown
}

export default definePlugin((plugin) => {
  const addPage = pagesWrittenBy(plugin, async (context) =>
    context.page.path === 'robots.txt'
      ? `Sitemap: ${context.site.filters.absolute_url('sitemap.xml')}\n`
      : writeSitemap(context),
  )

  plugin.generator(
    (site) => {
      const taken = new Set([...site.pages, ...site.staticFiles].map(({ url }) => url))
      if (!taken.has('/sitemap.xml'))
        addPage(site, 'sitemap.xml', { xsl: taken.has('/sitemap.xsl'), files: files(site) })
      if (!taken.has('/robots.txt')) addPage(site, 'robots.txt')
    },
    { priority: 'lowest' },
  )
})

function files({ staticFiles }: SourceSite): Location[] {
  return staticFiles
    .filter(({ path, data }) => LISTED_FILE.test(path) && data.sitemap !== false)
    .map(({ path, modifiedTime }) => ({ url: path, modified: modifiedTime }))
}

async function pages(site: Site): Promise<Location[]> {
  const locations: Location[] = []
  const add = async (documents: Document[]): Promise<void> => {
    for (const document of documents) {
      const { url, collection, data } = document
      if (data.sitemap === false || (collection === undefined && url === '/404.html')) continue
      const date = collection !== undefined && (data.date ?? (await document.read('date')))
      locations.push({ url, modified: firstFilled(data.last_modified_at, date) })
    }
  }
  for (const [label, settings] of Object.entries(hashOf(site.config.collections)).sort(byLabel)) {
    if (!isSet(hashOf(settings).output)) continue
    const documents = (await site.read(label)) as Document[]
    await add(label === 'posts' ? documents.reverse() : documents)
  }
  await add((await site.read('html_pages')) as Document[])
  return locations
}

const byLabel = ([left]: [string, unknown], [right]: [string, unknown]): number => (left < right ? -1 : 1)

async function writeSitemap({ page, site }: RenderContext): Promise<string> {
  const { absolute_url, date_to_xmlschema, xml_escape } = site.filters
  const lines = ['<?xml version="1.0" encoding="UTF-8"?>']
  if (page.data.xsl) lines.push(`<?xml-stylesheet type="text/xsl" href="${xmlText(absolute_url('/sitemap.xsl'))}"?>`)
  lines.push(
    `<urlset xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="${SCHEMA} ${SCHEMA}/sitemap.xsd" xmlns="${SCHEMA}">`,
  )
  for (const { url, modified } of [...(await pages(site)), ...(page.data.files as Location[])]) {
    const date = isSet(modified) ? `<lastmod>${date_to_xmlschema(modified)}</lastmod>\n` : ''
    lines.push(`<url>\n<loc>${xml_escape(absolute_url(url.replaceAll('/index.html', '/')))}</loc>\n${date}</url>`)
  }
  return `${lines.join('\n')}\n</urlset>\n`
}
