import type { Encoded } from '../bundle/encoding.ts'
import { joinPath } from '../values/paths.ts'
import { toText } from '../values/text.ts'
import { Drop, type Hash, isKeyed, toPlainHash, valueAt } from '../values/types.ts'
import { DocumentList } from './document-list.ts'
import type { SiteScope } from './scope.ts'
import { type NamedList, termList } from './term-list.ts'

/** An item of `site.collections`. */
export class CollectionDrop extends Drop {
  readonly label: string
  readonly docs: DocumentList
  readonly #scope: SiteScope
  readonly #metadata: Hash
  readonly #files?: Encoded
  readonly #terms: Record<string, Encoded>
  readonly #termLists = new Map<unknown, NamedList>()

  constructor(scope: SiteScope, table: number) {
    super()
    const { label = '', metadata, files, terms = {} } = scope.reader.manifest.tables[table] ?? {}
    this.label = label
    // Jekyll turns only `site.posts` around.
    this.docs = DocumentList.ofTable(scope, table, label !== 'posts')
    this.#terms = terms
    this.#scope = scope
    this.#files = files
    this.#metadata = toPlainHash(scope.decode(metadata))
  }

  get files(): unknown[] {
    return (this.#scope.decode(this.#files) ?? []) as unknown[]
  }

  get(key: unknown): unknown {
    switch (key) {
      case 'label':
        return this.label
      case 'docs':
        return this.docs
      case 'files':
        return this.files
      case 'output':
        return Boolean(this.#metadata.output)
      case 'relative_directory':
        return `_${this.label}`
      // Jekyll gives a path on the machine that built the site.
      case 'directory':
        return joinPath(toText(this.#scope.config.collections_dir), `_${this.label}`)
      case 'tags':
      case 'categories':
        return this.#termList(key) ?? valueAt(this.#metadata, key)
      default:
        return valueAt(this.#metadata, key)
    }
  }

  get hasTerms(): boolean {
    return Object.keys(this.#terms).length > 0
  }

  #termList(taxonomy: string): NamedList | undefined {
    const pages = this.#scope.decode(this.#terms[taxonomy])
    if (isKeyed(pages) && !this.#termLists.has(taxonomy)) this.#termLists.set(taxonomy, termList(pages))
    return this.#termLists.get(taxonomy)
  }

  keys(): string[] {
    return [
      ...new Set([
        'label',
        'docs',
        'files',
        'output',
        'directory',
        'relative_directory',
        ...Object.keys(this.#metadata),
      ]),
    ]
  }
}
