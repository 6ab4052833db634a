import { type DocumentId, documentId } from '../bundle/format.ts'
import { LazyList } from '../values/types.ts'
import type { DocumentInScope, SiteScope } from './scope.ts'

/** Documents by their ids, so that `site.posts | first` costs the same on a site of any size. */
export class DocumentList extends LazyList {
  readonly size: number
  readonly #scope: SiteScope
  readonly #idAt: (index: number) => DocumentId
  /** Names the list across requests. */
  readonly #name?: string
  /** The same query gives the same object, so that an index of it is found again. */
  readonly #derived = new WeakMap<DocumentId[], DocumentList>()

  static of(scope: SiteScope, ids: DocumentId[], name?: string): DocumentList {
    return new DocumentList(scope, ids.length, (index) => ids[index] as DocumentId, name)
  }

  static ofTable(scope: SiteScope, table: number, asListed = true): DocumentList {
    const { size = 0, reversed = false } = scope.reader.manifest.tables[table] ?? {}
    const backwards = asListed && reversed
    const idAt = (index: number): DocumentId => documentId(table, backwards ? size - 1 - index : index)
    return new DocumentList(scope, size, idAt, `${table} ${backwards}`)
  }

  /** The first documents of a table, in its own order. */
  static ofTableUpTo(scope: SiteScope, table: number, size: number): DocumentList {
    return new DocumentList(scope, size, (index) => documentId(table, index), `${table} up to ${size}`)
  }

  private constructor(scope: SiteScope, size: number, idAt: (index: number) => DocumentId, name?: string) {
    super()
    this.size = size
    this.#scope = scope
    this.#idAt = idAt
    this.#name = name
  }

  item(index: number): DocumentInScope {
    return this.#scope.document(this.#idAt(index))
  }

  override slice(start: number, end: number): unknown[] {
    const items = super.slice(start, end)
    this.#scope.reader.readAhead.expect({ size: items.length, idAt: (index) => this.#idAt(start + index) })
    return items
  }

  override derive(query: string, select: () => unknown[]): unknown[] | LazyList {
    const scope = this.#scope
    if (this.#name === undefined) return select()
    const name = `${this.#name}|${query}`
    let ids = scope.caches.queries.get(name)
    if (!ids) {
      const isSameForAll = scope.viewpoint.reads.watch()
      const selected = select() as DocumentInScope[]
      if (!isSameForAll()) return selected
      ids = selected.map(({ id }) => id)
      scope.caches.queries.set(name, ids)
    }
    const list = this.#derived.get(ids) ?? DocumentList.of(scope, ids, name)
    this.#derived.set(ids, list)
    return list
  }
}
