import { type DocumentId, documentId } from '../bundle/format.ts'
import type { View } from '../render/view.ts'
import { LazyList } from '../values/types.ts'
import type { DocumentDrop } from './document-drop.ts'

/** Documents by their ids, so that `site.posts | first` costs the same on a site of any size. */
export class DocumentList extends LazyList {
  readonly size: number
  readonly #view: View
  readonly #idAt: (index: number) => DocumentId
  /** Names the list across requests. */
  readonly #name?: string

  static of(view: View, ids: DocumentId[], name?: string): DocumentList {
    return new DocumentList(view, ids.length, (index) => ids[index] as DocumentId, name)
  }

  static ofTable(view: View, table: number, asListed = true): DocumentList {
    const { size = 0, reversed = false } = view.reader.manifest.tables[table] ?? {}
    const backwards = asListed && reversed
    const idAt = (index: number): DocumentId => documentId(table, backwards ? size - 1 - index : index)
    return new DocumentList(view, size, idAt, `${table} ${backwards}`)
  }

  private constructor(view: View, size: number, idAt: (index: number) => DocumentId, name?: string) {
    super()
    this.size = size
    this.#view = view
    this.#idAt = idAt
    this.#name = name
  }

  item(index: number): DocumentDrop {
    return this.#view.document(this.#idAt(index))
  }

  override derive(query: string, select: (items: unknown[]) => unknown[]): unknown[] | LazyList {
    const view = this.#view
    if (this.#name === undefined) return super.derive(query, select)
    const name = `${this.#name}|${query}`
    const known = view.site.queries.get(name)
    if (known) return DocumentList.of(view, known, name)

    const readsBefore = view.subjectiveReads
    const selected = select(this.toArray()) as DocumentDrop[]
    if (view.subjectiveReads !== readsBefore) return selected
    const ids = selected.map(({ id }) => id)
    view.site.queries.set(name, ids)
    return DocumentList.of(view, ids, name)
  }
}
