import { type Data, definePlugin, type Logger, type SourcePage, type SourceSite } from '../api/index.ts'
import { isSet, textOf } from './support/values.ts'

export default definePlugin((plugin) => {
  // Jekyll reads the file again for each further page, so only the first one redirects.
  let beforeRedirect = new Map<SourcePage, Data>()
  plugin.generator(
    ({ pages }) => {
      beforeRedirect = new Map(
        pages.filter(({ data }) => isSet(data.redirect_to)).map((page) => [page, { ...page.data }]),
      )
    },
    { priority: 'highest' },
  )
  plugin.generator(
    (site) => {
      const [first, ...further] = paginateIndex(site, plugin.log)
      const data = first && beforeRedirect.get(first)
      if (data) for (const page of further) page.data = dataForCopy(data)
    },
    { priority: 'lowest' },
  )
})

/** Gives the pages, in order. */
export function paginateIndex(site: SourceSite, log: Logger): SourcePage[] {
  if (!isSet(site.config.paginate)) return []
  const pattern = textOf(site.config.paginate_path).replace(/^\/?/, '/')
  const first = firstPage(site, pattern)
  const perPage = Number.parseInt(textOf(site.config.paginate), 10)
  if (!first) {
    log.warn(`There is no index.html with front matter in a folder above ${pattern}, so nothing is paginated.`)
    return []
  }
  if (!(perPage > 0)) {
    log.warn('"paginate" in _config.yml is not a number above 0, so nothing is paginated.')
    return []
  }
  if (!pattern.includes(':num')) {
    log.warn(`All further pages of posts are at ${pattern}. Put ":num" into "paginate_path" in _config.yml.`)
  }
  return paginate(site, first, pattern, perPage)
}

/** The `index.html` that is nearest above the numbered pages. */
function firstPage({ pages }: SourceSite, pattern: string): SourcePage | undefined {
  const parent = pattern.replace(/[^/]+\/*$/, '')
  return pages
    .filter(
      ({ path }) => /(?:^|\/)index\.html$/.test(path) && parent.startsWith(`/${path.slice(0, -'index.html'.length)}`),
    )
    .sort((left, right) => right.path.length - left.path.length)[0]
}

function paginate(site: SourceSite, first: SourcePage, pattern: string, perPage: number): SourcePage[] {
  const posts = site.posts.filter(({ data }) => !isSet(data.hidden)).reverse()
  const total = Math.ceil(posts.length / perPage)
  const existing = (number: number): number | null => (number >= 1 && number <= total ? number : null)
  const pathOf = (number: number | null): string | null => {
    if (number === null) return null
    return number === 1 ? first.url : pattern.replace(':num', String(number))
  }

  return Array.from({ length: total }, (_, index) => {
    const number = index + 1
    const [previous, next] = [existing(number - 1), existing(number + 1)]
    const page = number === 1 ? first : addCopy(site, first, pattern.replace(':num', String(number)))
    page.paginator = {
      page: number,
      per_page: perPage,
      posts: posts.slice((number - 1) * perPage, number * perPage),
      total_posts: posts.length,
      total_pages: total,
      previous_page: previous,
      previous_page_path: pathOf(previous),
      next_page: next,
      next_page_path: pathOf(next),
    }
    return page
  })
}

/** As in Jekyll, a numbered page has the first one's `path`, and only its URL is in another folder. */
function addCopy(site: SourceSite, { path, file, line, data, content }: SourcePage, folder: string): SourcePage {
  const page = site.addPage({ path, file, line, content, placeholders: { path: folder } })
  page.data = dataForCopy(data)
  return page
}

/** With the first page's permalink, all would be written to one file. */
function dataForCopy({ permalink: _, ...shared }: Data): Data {
  return shared
}
