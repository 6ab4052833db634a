import { type Encoded, isTagged } from '../../src/bundle/encoding.ts'
import type { DocumentId } from '../../src/bundle/format.ts'
import { SiteError, toProblem } from '../../src/errors.ts'
import { Time, type Zone } from '../../src/values/time.ts'
import { entriesOf, type Hash, isPlainHash, WholeFloat } from '../../src/values/types.ts'
import { Document } from '../site/model/document.ts'
import { StaticFile } from '../site/model/static-file.ts'

const DEEPEST_VALUE = 500

function inRuns(ids: DocumentId[]): (DocumentId | [DocumentId, DocumentId])[] {
  const runs: (DocumentId | [DocumentId, DocumentId])[] = []
  for (let start = 0, end = 0; start < ids.length; start = ++end) {
    const first = ids[start] as DocumentId
    const step = ids[start + 1] === first - 1 ? -1 : 1
    while (ids[end + 1] === first + (end + 1 - start) * step) end++
    runs.push(end > start ? [first, ids[end] as DocumentId] : first)
  }
  return runs
}

export function holdsDocuments(value: Encoded): boolean {
  return isTagged(value) && (value.$ === 'document' || value.$ === 'documents' || 'documents' in value)
}

/** Whether JSON can say it as it is. It looks only so deep, since the encoder asks again on each level. */
function isOwnEncoding(value: unknown, levels = 3): boolean {
  if (typeof value !== 'object')
    return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)
  if (value === null) return true
  const isContainer = Array.isArray(value) || (isPlainHash(value) && !('$' in value))
  return isContainer && levels > 0 && Object.values(value).every((item) => isOwnEncoding(item, levels - 1))
}

/** The way from a value to its place in JSON. `Decoder` is the way back. */
export class Encoder {
  readonly #zone: Zone
  /** Each page of a paginator holds the list of them all. */
  readonly #documentLists = new Map<unknown[], Encoded>()
  readonly #idOf: (document: unknown) => DocumentId | undefined

  /** `idOf` knows the documents that are in the bundle. One that is not, a draft say, becomes nil. */
  constructor(zone: Zone, idOf: (document: unknown) => DocumentId | undefined) {
    this.#zone = zone
    this.#idOf = idOf
  }

  encodeEach(hash: Hash): Record<string, Encoded> {
    const encoded = { ...hash } as Record<string, Encoded>
    for (const key in hash) if (typeof hash[key] !== 'string') encoded[key] = this.encode(hash[key])
    return encoded
  }

  encode(value: unknown, depth = 0): Encoded {
    if (typeof value === 'string' || typeof value === 'boolean') return value
    if (typeof value === 'number') return Number.isFinite(value) ? value : { $: 'float', text: String(value) }
    if (typeof value === 'bigint') return { $: 'integer', text: String(value) }
    if (typeof value !== 'object' || value === null) return null
    if (depth > DEEPEST_VALUE) {
      throw new SiteError('A value holds itself, or is nested too deeply.', {
        remedy: 'Look at what the plugins add to the data.',
      })
    }
    // Not copied, so that a large data file is not held once more.
    if (isOwnEncoding(value)) return value as Encoded
    if (Array.isArray(value) || value instanceof Set)
      return this.#list(Array.isArray(value) ? value : [...value], depth)
    if (isPlainHash(value) || value instanceof Map) return this.#hash(value, depth)
    if (value instanceof Date) {
      const { offset, kind } = value instanceof Time ? value : this.#zone.at(value.getTime())
      return { $: 'time', epoch: value.getTime(), offset, kind }
    }
    if (value instanceof WholeFloat) return { $: 'float', text: String(value.value) }
    if (value instanceof SiteError) return { $: 'failure', problem: toProblem(value) }
    if (value instanceof StaticFile) return this.encode(value.toHash(), depth)
    const id = this.#idOf(value)
    if (id !== undefined) return { $: 'document', id }
    return value instanceof Document ? null : this.#hash({ ...value }, depth)
  }

  #list(values: unknown[], depth: number): Encoded {
    const known = this.#documentLists.get(values)
    if (known) return known
    if (values.length > 0 && values.every((value) => value instanceof Document)) {
      const list: Encoded = { $: 'documents', ids: inRuns(values.map(this.#idOf).filter((id) => id !== undefined)) }
      this.#documentLists.set(values, list)
      return list
    }
    const items = values.map((value) => this.encode(value, depth + 1))
    if (!items.some(isTagged)) return items
    return items.some(holdsDocuments) ? { $: 'list', items, documents: true } : { $: 'list', items }
  }

  #hash(hash: Hash | Map<unknown, unknown>, depth: number): Encoded {
    const entries = entriesOf(hash).map(([key, value]): [Encoded, Encoded] => [
      this.encode(key, depth + 1),
      this.encode(value, depth + 1),
    ])
    const isPlain = !(hash instanceof Map) && entries.every(([key, value]) => key !== '$' && !isTagged(value))
    if (isPlain) return Object.fromEntries(entries)
    return entries.flat().some(holdsDocuments) ? { $: 'hash', entries, documents: true } : { $: 'hash', entries }
  }
}
