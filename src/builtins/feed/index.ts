import { definePlugin, type SourcePage, type SourceSite } from '../../api/index.ts'
import { pagesWrittenBy } from '../support/generated.ts'
import { xmlText } from '../support/markup.ts'
import { firstSet, hashOf, isSet, listOf, optionsOf, textOf } from '../support/values.ts'
import { writeAtom } from './atom.ts'

interface Options {
  path?: string
  posts_limit: number
  categories?: unknown
  /** A list of labels, or for each label its `path` and `categories`. */
  collections?: unknown
  /** `true`, or `path`, `only` and `except`. */
  tags?: unknown
  disable_in_development: boolean
}

const DEFAULTS: Options = { posts_limit: 10, disable_in_development: false }

interface Feed {
  path: string
  collection: string
  category?: string
  tags?: string
  /** In the order in which templates get them. */
  documents: SourcePage[]
}

export default definePlugin((plugin) => {
  const options = optionsOf(plugin.config.feed, DEFAULTS)
  const addFeed = pagesWrittenBy(plugin, writeAtom)

  plugin.tag('feed_meta', ({ site }) => {
    const postsPath = hashOf(hashOf(options.collections).posts).path
    const href = site.filters.absolute_url(firstSet(options.path, postsPath, 'feed.xml'))
    const title = firstSet(site.config.title, site.config.name)
    const titled = isSet(title) ? ` title="${xmlText(title).replaceAll("'", '&apos;')}"` : ''
    return `<link type="application/atom+xml" rel="alternate" href="${xmlText(href)}"${titled} />`
  })

  plugin.generator(
    (site) => {
      if (options.disable_in_development && site.environment === 'development') return
      const xsl = site.readFile('feed.xslt.xml') !== undefined
      for (const { path, documents, ...about } of [...collectionFeeds(site, options), ...tagFeeds(site, options)]) {
        if (site.readFile(path) !== undefined) continue
        // The entries are chosen here, so that the feed loads no other document.
        addFeed(site, path, { sitemap: false, xsl, ...about, entries: newest(site, documents, options.posts_limit) })
      }
    },
    { priority: 'lowest' },
  )
})

function* collectionFeeds(site: SourceSite, options: Options): Iterable<Feed> {
  const listed = Array.isArray(options.collections) ? options.collections.map(textOf) : undefined
  const settings = hashOf(options.collections)
  for (const collection of new Set([...(listed ?? Object.keys(settings)), 'posts'])) {
    const isPosts = collection === 'posts'
    const { path, categories } = optionsOf<Partial<Options>>(settings[collection], isPosts ? options : {})
    const documents = isPosts ? site.posts.toReversed() : (site.collections.get(collection)?.docs ?? [])
    const stem = isPosts ? '/feed' : `/feed/${collection}`
    for (const category of new Set(listOf(categories).map(textOf))) {
      const filed = documents.filter(({ data }) => listOf(data.categories).some((name) => textOf(name) === category))
      yield { path: `${stem}/${category}.xml`, collection, category, documents: filed }
    }
    yield { path: textOf(firstSet(path, `${stem}.xml`)), collection, documents }
  }
}

function* tagFeeds(site: SourceSite, options: Options): Iterable<Feed> {
  if (!isSet(options.tags)) return
  const { path = '/feed/by_tag/', only, except } = hashOf(options.tags)
  const { tags } = site
  if (tags.size === 0) return
  const unwanted = new Set(listOf(except))
  for (const tag of isSet(only) ? listOf(only) : tags.keys()) {
    // The gem makes no feed for a tag that would need escaping in a file name.
    if (unwanted.has(tag) || /\W/.test(textOf(tag))) continue
    yield { path: `${path}${tag}.xml`, collection: 'posts', tags: textOf(tag), documents: tags.get(tag) ?? [] }
  }
}

function newest(site: SourceSite, documents: SourcePage[], limit: number): SourcePage[] {
  const shown = documents.filter(({ data, draft }) => isSet(site.config.show_drafts) || !(draft || data.draft === true))
  // Sorting oldest first and then reversing puts documents of one date in the gem's order.
  return shown
    .sort((left, right) => left.date.getTime() - right.date.getTime())
    .reverse()
    .slice(0, Number(limit))
}
