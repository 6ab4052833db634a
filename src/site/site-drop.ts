import { type DocumentId, documentId } from '../bundle/format.ts'
import type { View } from '../render/view.ts'
import { mapAll } from '../suspension.ts'
import { isHtmlExtension } from '../values/paths.ts'
import { compareStrings } from '../values/strings.ts'
import { Drop, type Hash, valueAt } from '../values/types.ts'
import { CollectionDrop } from './collection-drop.ts'
import type { DocumentDrop } from './document-drop.ts'
import { DocumentList } from './document-list.ts'
import { NamedList } from './term-list.ts'

const POSTS_TABLE = 0
const RELATED_POSTS = 10

const pagesTable = (view: View): number => view.reader.manifest.tables.length - 1
const stored =
  (name: string) =>
  (view: View): unknown =>
    view.decode(view.reader.manifest.values[name])

const PROPERTIES = new Map<unknown, (view: View) => unknown>([
  ['time', (view) => view.now],
  // A `data:` key in the configuration hides the data files, as in Jekyll.
  ['data', (view) => view.config.data ?? stored('data')(view)],
  ['tags', stored('tags')],
  ['categories', stored('categories')],
  ['static_files', stored('static_files')],
  ['posts', (view) => DocumentList.ofTable(view, POSTS_TABLE)],
  ['pages', (view) => DocumentList.ofTable(view, pagesTable(view))],
  ['html_pages', htmlPages],
  ['collections', collectionList],
  [
    'documents',
    (view) => collections(view).flatMap((collection) => [...collection.docs.toArray(), ...collection.files]),
  ],
  ['related_posts', relatedPosts],
  ['config', () => null],
])

function htmlPages(view: View): unknown {
  return DocumentList.ofTable(view, pagesTable(view)).derive('html', (pages) => {
    const isHtml = mapAll(pages as DocumentDrop[], ({ id }) => {
      const { extension, url } = view.reader.record(id)
      return isHtmlExtension(extension) || url.endsWith('/')
    })
    return pages.filter((_, index) => isHtml[index])
  })
}

/** In Jekyll `site.collections.posts` is nil, so only a collection with tag or category pages can be picked by name. */
function collectionList(view: View): NamedList {
  const all = collections(view).sort((left, right) => compareStrings(left.label, right.label))
  return new NamedList(
    all,
    all.filter(({ hasTerms }) => hasTerms).map((collection) => [collection.label, collection]),
  )
}

function collections(view: View): CollectionDrop[] {
  return view.reader.manifest.tables.slice(0, -1).map((_, table) => new CollectionDrop(view, table))
}

/** Without its optional classifier, Jekyll gives the newest posts. */
function relatedPosts(view: View): unknown {
  if (view.page.collection === undefined) return null
  const count = view.reader.manifest.tables[POSTS_TABLE]?.size ?? 0
  const length = count < 2 ? 0 : Math.min(count, RELATED_POSTS + 1)
  const newest = Array.from({ length }, (_, index): DocumentId => documentId(POSTS_TABLE, count - 1 - index))
  return DocumentList.of(view, newest.filter((id) => id !== view.id).slice(0, RELATED_POSTS))
}

/** `site`. */
export class SiteDrop extends Drop {
  readonly config: Hash
  readonly #view: View
  readonly #known = new Map<unknown, unknown>()

  constructor(view: View) {
    super()
    this.config = view.config
    this.#view = view
  }

  get(key: unknown): unknown {
    if (key === 'related_posts') this.#view.subjectiveReads++
    let value = this.#known.get(key)
    if (value === undefined) {
      value = this.#find(key)
      this.#known.set(key, value)
    }
    return value
  }

  keys(): unknown[] {
    return [...new Set([...PROPERTIES.keys(), ...Object.keys(this.config)])]
  }

  #find(key: unknown): unknown {
    const table = this.#view.reader.manifest.tables.findIndex(({ label }) => label !== undefined && label === key)
    if (table > POSTS_TABLE) return DocumentList.ofTable(this.#view, table)
    const compute = PROPERTIES.get(key)
    if (compute) return compute(this.#view)
    const { values } = this.#view.reader.manifest
    return typeof key === 'string' && Object.hasOwn(values, key)
      ? this.#view.decode(values[key])
      : valueAt(this.config, key)
  }
}
