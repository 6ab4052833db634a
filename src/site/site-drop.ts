import { type DocumentId, documentId } from '../bundle/format.ts'
import { mapAll } from '../suspension.ts'
import { isHtmlExtension } from '../values/paths.ts'
import { compareStrings } from '../values/strings.ts'
import { type Hash, valueAt } from '../values/types.ts'
import { CollectionDrop } from './collection-drop.ts'
import { DocumentList } from './document-list.ts'
import { PluginFacingDrop } from './expose.ts'
import type { DocumentInScope, SiteScope } from './scope.ts'
import { NamedList } from './term-list.ts'

const POSTS_TABLE = 0
const RELATED_POSTS = 10

const pagesTable = (scope: SiteScope): number => scope.reader.manifest.tables.length - 1
const stored =
  (name: string) =>
  (scope: SiteScope): unknown =>
    scope.decode(scope.reader.manifest.values[name])

const PROPERTIES = new Map<unknown, (scope: SiteScope) => unknown>([
  ['time', (scope) => scope.now],
  // A `data:` key in the configuration hides the data files, as in Jekyll.
  ['data', (scope) => scope.config.data ?? stored('data')(scope)],
  ['tags', stored('tags')],
  ['categories', stored('categories')],
  ['static_files', stored('static_files')],
  ['posts', (scope) => DocumentList.ofTable(scope, POSTS_TABLE)],
  ['pages', (scope) => DocumentList.ofTableUpTo(scope, pagesTable(scope), visiblePageCount(scope))],
  ['html_pages', htmlPages],
  ['collections', collectionList],
  [
    'documents',
    (scope) => collections(scope).flatMap((collection) => [...collection.docs.toArray(), ...collection.files]),
  ],
  ['related_posts', relatedPosts],
  ['config', () => null],
])

/** Jekyll adds a source map to the pages when it compiles the stylesheet, so only later pages see it. */
export function visiblePageCount({ reader, viewpoint }: SiteScope): number {
  const { size = 0, stylesheets = [] } = reader.manifest.tables.at(-1) ?? {}
  return size - stylesheets.filter((id) => id >= viewpoint.id).length
}

function htmlPages(scope: SiteScope): unknown {
  const all = DocumentList.ofTable(scope, pagesTable(scope))
  return all.derive('html', () => {
    const pages = all.toArray()
    const isHtml = mapAll(pages as DocumentInScope[], ({ id }) => {
      const { extension, url } = scope.reader.record(id)
      return isHtmlExtension(extension) || url.endsWith('/')
    })
    return pages.filter((_, index) => isHtml[index])
  })
}

/** In Jekyll `site.collections.posts` is nil, so only a collection with tag or category pages can be picked by name. */
function collectionList(scope: SiteScope): NamedList {
  const all = collections(scope).sort((left, right) => compareStrings(left.label, right.label))
  return new NamedList(
    all,
    all.filter(({ hasTerms }) => hasTerms).map((collection) => [collection.label, collection]),
  )
}

function collections(scope: SiteScope): CollectionDrop[] {
  return scope.reader.manifest.tables.slice(0, -1).map((_, table) => new CollectionDrop(scope, table))
}

/** Without its optional classifier, Jekyll gives the newest posts. */
function relatedPosts(scope: SiteScope): unknown {
  if (scope.reader.table(scope.viewpoint.id).label === undefined) return null
  const count = scope.reader.manifest.tables[POSTS_TABLE]?.size ?? 0
  const length = count < 2 ? 0 : Math.min(count, RELATED_POSTS + 1)
  const newest = Array.from({ length }, (_, index): DocumentId => documentId(POSTS_TABLE, count - 1 - index))
  return DocumentList.of(scope, newest.filter((id) => id !== scope.viewpoint.id).slice(0, RELATED_POSTS))
}

/** `site`. */
export class SiteDrop extends PluginFacingDrop {
  readonly #scope: SiteScope
  readonly #known = new Map<unknown, unknown>()

  constructor(scope: SiteScope) {
    super()
    this.#scope = scope
  }

  get(key: unknown): unknown {
    if (key === 'related_posts') this.#scope.viewpoint.reads.noteDependenceOnPage()
    let value = this.#known.get(key)
    if (value === undefined) {
      value = this.#find(key)
      this.#known.set(key, value)
    }
    return value
  }

  keys(): unknown[] {
    return [...new Set([...PROPERTIES.keys(), ...Object.keys(this.#scope.config)])]
  }

  /** Ruby prints the name of its class, and none of the site's contents. */
  override text(): string {
    return 'Jekyll::Drops::SiteDrop'
  }

  forPlugins(): Hash {
    return this.#scope.config
  }

  #find(key: unknown): unknown {
    const table = this.#scope.reader.manifest.tables.findIndex(({ label }) => label !== undefined && label === key)
    if (table > POSTS_TABLE) return DocumentList.ofTable(this.#scope, table)
    const compute = PROPERTIES.get(key)
    if (compute) return compute(this.#scope)
    // GitHub Pages builds in safe mode. The setting itself stays off, since it would stop TypeScript plugins too.
    if (key === 'safe' && this.#scope.builder.hasGitHubSettings) return true
    const { values } = this.#scope.reader.manifest
    return typeof key === 'string' && Object.hasOwn(values, key)
      ? this.#scope.decode(values[key])
      : valueAt(this.#scope.config, key)
  }
}
