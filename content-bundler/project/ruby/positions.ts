import type { SourcePage, SourceSite } from '../../../src/api/types.ts'
import { type DocumentId, documentId, positionOf, tableOf } from '../../../src/bundle/format.ts'
import type { SiteScope } from '../../../src/site/scope.ts'

/** Matches the site's pages with the documents of a bundle that was packed from it. Each method may suspend. */
export class Positions {
  readonly #tables: SourcePage[][]
  #ids?: Map<unknown, DocumentId>

  constructor(site: SourceSite) {
    this.#tables = [...Array.from(site.collections.values(), ({ docs }) => docs), site.pages]
  }

  pageAt(id: DocumentId, { reader }: SiteScope): SourcePage | undefined {
    const { path } = reader.record(id)
    const table = this.#tables[tableOf(id)] ?? []
    const page = table[positionOf(id)]
    // A page with a fault is left out of the bundle, and moves those after it.
    return page?.path === path ? page : table.find((other) => other.path === path)
  }

  idOf(page: SourcePage, scope: SiteScope): DocumentId | undefined {
    this.#ids ??= new Map(this.#tables.flatMap((pages, table) => pages.map((one, at) => [one, documentId(table, at)])))
    const expected = this.#ids.get(page)
    if (expected === undefined) return undefined
    const size = scope.reader.manifest.tables[tableOf(expected)]?.size ?? 0
    for (let position = Math.min(positionOf(expected), size - 1); position >= 0; position--) {
      const id = documentId(tableOf(expected), position)
      if (scope.reader.record(id).path === page.path) return id
    }
    return undefined
  }
}
