import { type Data, definePlugin, type SourcePage, type SourceSite } from '../api/index.ts'
import { hashOf, listOf, optionsOf, textOf } from './support/values.ts'

const SECTION = 'jekyll-archives'

const PERMALINKS = {
  year: '/:year/',
  month: '/:year/:month/',
  day: '/:year/:month/:day/',
  tag: '/tag/:name/',
  category: '/category/:name/',
}

interface Options {
  /** `all`, `true`, or a list out of `year`, `month`, `day`, `tags` and `categories`. */
  enabled: unknown
  layout: string
  layouts?: unknown
  permalinks: typeof PERMALINKS
  slug_mode?: string
}

const DEFAULTS: Options = { layout: 'archive', enabled: [], permalinks: PERMALINKS }

interface Archive {
  type: keyof typeof PERMALINKS
  placeholders: Record<string, string>
  /** The posts, newest first, and a `title` or a `date`. */
  data: Data
}

export default definePlugin((plugin) => {
  plugin.generator((site) => {
    const options = optionsOf(site.config[SECTION], DEFAULTS)
    options.permalinks = optionsOf(options.permalinks, PERMALINKS)
    const archives = [...byName(site, options), ...byDate(site, options)]
    site.config[SECTION] = options
    site.config.archives = archives.map((archive) => addArchive(site, archive, options))
  })
})

function isEnabled({ enabled }: Options, kind: string): boolean {
  return enabled === true || enabled === 'all' || listOf(enabled).includes(kind)
}

function* byName(site: SourceSite, options: Options): Iterable<Archive> {
  for (const [type, kind] of [
    ['tag', 'tags'],
    ['category', 'categories'],
  ] as const) {
    if (!isEnabled(options, kind)) continue
    for (const [name, posts] of site[kind]) {
      const title = textOf(name)
      yield { type, placeholders: { name: site.filters.slugify(title, options.slug_mode) }, data: { title, posts } }
    }
  }
}

function* byDate(site: SourceSite, options: Options): Iterable<Archive> {
  if (!['year', 'month', 'day'].some((kind) => isEnabled(options, kind))) return
  const groups = (posts: SourcePage[], format: string): Map<string, SourcePage[]> =>
    Map.groupBy(posts, ({ date }) => site.filters.date(date, format))
  function* archive(
    type: Archive['type'],
    placeholders: Archive['placeholders'],
    posts: SourcePage[],
  ): Iterable<Archive> {
    const { year, month = '01', day = '01' } = placeholders
    if (isEnabled(options, type)) yield { type, placeholders, data: { date: `${year}-${month}-${day}`, posts } }
  }

  // As the gem lists them: the years from the oldest, and what is in each from the newest.
  for (const [year, ofYear] of groups(site.posts, '%Y')) {
    yield* archive('year', { year }, ofYear.reverse())
    for (const [month, ofMonth] of groups(ofYear, '%m')) {
      yield* archive('month', { year, month }, ofMonth)
      for (const [day, ofDay] of groups(ofMonth, '%d')) yield* archive('day', { year, month, day }, ofDay)
    }
  }
}

function addArchive(site: SourceSite, { type, data, ...archive }: Archive, options: Options): SourcePage {
  const placeholders: Record<string, string> = { ...archive.placeholders, type }
  const permalink = textOf(options.permalinks[type])
  const layout = hashOf(options.layouts)[type] ?? options.layout
  const filled = permalink.replace(/:(name|year|month|day|type)/g, (whole, key: string) => placeholders[key] ?? whole)
  const path = filled.replace(/\/+$/, '/index.html')
  return site.addPage({ path, type, placeholders, data: { layout, permalink, type, ...data } })
}
