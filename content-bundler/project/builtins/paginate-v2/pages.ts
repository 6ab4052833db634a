import { type Data, SiteError, type SourcePage, type SourceSite } from '../../../../src/api/index.ts'
import { firstSet, hashOf, isSet, textOf } from '../../../../src/builtins/support/values.ts'

export const DEFAULTS: Data = {
  enabled: false,
  collection: 'posts',
  offset: 0,
  per_page: 10,
  permalink: '/page:num/',
  title: ':title - page :num',
  page_num: 1,
  sort_reverse: false,
  sort_field: 'date',
  limit: 0,
  trail: { before: 0, after: 0 },
  indexpage: null,
  extension: 'html',
  debug: false,
  legacy: false,
}

/** What the numbered pages are copies of. It is not published itself. */
export interface Template {
  data: Data
  content: string
  file: string
  line: number
  /** The first page's URL, with a final slash. */
  folder: string
}

const countOf = (value: unknown): number => Math.max(0, Number.parseInt(textOf(value), 10) || 0)

/** The addresses of one template's pages. */
class Addresses {
  /** The name that every page has. With no `indexpage` it is only the extension. */
  readonly fileName: string
  readonly #index: string
  readonly #extension: string
  readonly #folder: string
  readonly #pattern: string

  constructor(folder: string, settings: Data, total: number) {
    this.#index = textOf(settings.indexpage).split('.')[0] ?? ''
    this.#extension = textOf(settings.extension).replace(/^\.?/, '.')
    this.#folder = folder
    this.#pattern = (folder + textOf(settings.permalink).replace(/^\/+/, '')).replace(':max', String(total))
    this.fileName = this.#index + this.#extension
  }

  /** For `page_path` and the trail, which always name the file. */
  path(number: number): string {
    return this.#withFile(number === 1 ? this.#folder : this.#numbered(number))
  }

  url(number: number): string {
    const path = this.path(number)
    return path.endsWith(this.#extension) ? path : path + this.#extension
  }

  /** For links between the pages, which name the file only if `indexpage` is set. */
  link(number: number, { numbered = number > 1 } = {}): string {
    const address = numbered ? this.#numbered(number) : this.#folder
    return this.#index === '' ? address : this.#withFile(address)
  }

  #numbered(number: number): string {
    return this.#pattern.replace(':num', String(number))
  }

  #withFile(address: string): string {
    const index = this.#index || 'index'
    if (address.endsWith('/')) return address + index + this.#extension
    return address.includes('.') ? address : address + index
  }
}

/** Adds a page for each `per_page` of the documents, and one even if there are none. */
export function paginate(site: SourceSite, template: Template, settings: Data, documents: SourcePage[]): void {
  const { data, content, file, line } = template
  const perPage = countOf(settings.per_page)
  if (perPage === 0) {
    const remedy = 'Give a whole number from 1 up.'
    throw new SiteError(`"per_page" of "pagination" is ${textOf(settings.per_page)}.`, { file, remedy })
  }
  const total = Math.min(Math.ceil(documents.length / perPage) || 1, countOf(settings.limit) || Infinity)
  const addresses = new Addresses(template.folder, settings, total)
  const title = firstSet(data.title, site.config.title) ?? null
  const numberedTitle = textOf(settings.title).replace(':title', () => textOf(title))
  const stops = Array.from({ length: total }, (_, index) => ({
    num: index + 1,
    path: addresses.path(index + 1),
    title: index === 0 ? title : numberedTitle.replace(':num', String(index + 1)).replace(':max', String(total)),
  }))

  for (const { num, path, title } of stops) {
    const own = {
      ...(isSet(hashOf(data.autopage).display_name) && { autopages: data.autopage }),
      pagination_info: { curr_page: num, total_pages: total },
      ...(isSet(data.permalink) && { permalink: path }),
      title,
      ...(num > 1 && { autogen: 'jekyll-paginate-v2' }),
    }
    // As in the gem, the page's name picks its converter, so a template in Markdown is not converted.
    const page = site.addPage({ path: addresses.fileName, file, line, content, data: { ...data, ...own } })
    page.url = addresses.url(num)
    page.paginator = {
      per_page: perPage,
      posts: documents.slice((num - 1) * perPage, num * perPage),
      total_posts: documents.length,
      total_pages: total,
      page: num,
      page_path: path,
      previous_page: num > 1 ? num - 1 : null,
      previous_page_path: num > 1 ? addresses.link(num - 1) : null,
      next_page: num < total ? num + 1 : null,
      next_page_path: num < total ? addresses.link(num + 1) : null,
      first_page: 1,
      first_page_path: addresses.link(1),
      last_page: total,
      // The gem numbers this one even when it is the only page.
      last_page_path: addresses.link(total, { numbered: true }),
      page_trail: trailAround(num, stops, hashOf(settings.trail)),
    }
  }
}

/** Near either end the trail shifts, and keeps its length. */
function trailAround<Stop>(number: number, stops: Stop[], trail: Data): Stop[] | null {
  const before = countOf(trail.before)
  const length = before + 1 + countOf(trail.after)
  if (length === 1 || stops.length === 1) return null
  const start = Math.max(0, Math.min(number - 1 - before, stops.length - length))
  return stops.slice(start, start + length)
}
