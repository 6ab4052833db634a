import type { Data, Plugin, SourcePage, SourceSite } from '../../../../src/api/index.ts'
import { paginateIndex } from '../../../../src/builtins/paginate.ts'
import { hashOf, isHash, isSet, listOf } from '../../../../src/builtins/support/values.ts'
import { deepMerge } from '../../../../src/values/merge.ts'
import { autopages } from './autopages.ts'
import { DEFAULTS, paginate, type Template } from './pages.ts'
import { Selector } from './selection.ts'

/** jekyll-paginate-v2. */
export default function paginateV2(plugin: Plugin): void {
  plugin.generator(
    (site) => {
      const common = deepMerge(DEFAULTS, hashOf(site.config.pagination))
      if (isSet(site.config.paginate) && !isSet(site.config.pagination)) paginateAsVersion1(site, plugin)
      const wantsPages = ({ data }: Template | SourcePage): boolean =>
        isSet(common.enabled) && isHash(data.pagination) && isSet(hashOf(data.pagination).enabled)

      const templates = site.pages.filter(wantsPages).map(templateOf)
      site.pages = site.pages.filter((page) => !wantsPages(page))
      for (const autopage of autopages(site, common)) {
        if (wantsPages(autopage)) templates.push(autopage)
        else site.addPage({ ...autopage, path: 'index.html' }).url = `${autopage.folder}index.html`
      }
      if (isSet(common.enabled) && templates.length === 0)
        plugin.log.info('No page has "pagination: { enabled: true }" in its front matter, so nothing is paginated.')

      const selector = new Selector(site)
      for (const template of templates) {
        const settings = deepMerge(common, hashOf(template.data.pagination))
        paginate(site, template, settings, selector.select(settings))
      }
    },
    { priority: 'lowest' },
  )
}

function templateOf({ data, content, file, line, url }: SourcePage): Template {
  const folder = isSet(data.permalink) ? String(data.permalink).replace(/\/?$/, '/') : url.replace(/[^/]+$/, '')
  return { data, content, file, line, folder }
}

/** The legacy mode, for a site that has only jekyll-paginate's settings. */
function paginateAsVersion1(site: SourceSite, { log }: Plugin): void {
  if (listOf(site.config.plugins).includes('jekyll-paginate')) return
  const pages = paginateIndex(site, log)
  const paths = pages.map(({ url }, index) => (pages[index - 1]?.paginator?.next_page_path as string) ?? url)
  for (const [index, page] of pages.entries()) {
    if (index > 0) page.data.autogen = 'jekyll-paginate-v2'
    const ends = { first_page: 1, first_page_path: paths[0], last_page: pages.length, last_page_path: paths.at(-1) }
    Object.assign(page.paginator as Data, { page_path: paths[index], ...ends, page_trail: null })
  }
}
