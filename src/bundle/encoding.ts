import { type Problem, SiteError } from '../errors.ts'
import { Time, type TimeKind } from '../values/time.ts'
import { Drop, float, makeHash } from '../values/types.ts'
import type { BlobName, DocumentId } from './format.ts'

/**
 * A value as JSON. What JSON cannot say is an object with the key `$`, and so is each container around it. Plain data
 * is therefore used as `JSON.parse` gives it, with no second pass.
 */
export type Encoded = null | boolean | number | string | Encoded[] | { [key: string]: Encoded } | Tagged

/** An item of a blob that is an array of values. */
export type Stored = { $: 'stored'; blob: BlobName; at: number }

export type Tagged =
  | { $: 'float' | 'integer'; text: string }
  | { $: 'time'; epoch: number; offset: number; kind: TimeKind }
  /** `documents` says that there are some inside. */
  | { $: 'list'; items: Encoded[]; documents?: true }
  | { $: 'hash'; entries: [Encoded, Encoded][]; documents?: true }
  /** A hash whose values are loaded one by one. */
  | { $: 'index'; entries: [Encoded, Encoded][] }
  | { $: 'document'; id: DocumentId }
  /** A pair stands for all the ids from its first to its second, up or down. */
  | { $: 'documents'; ids: (DocumentId | [DocumentId, DocumentId])[] }
  | Stored
  /** A file that could not be read: the pages that need it fail. */
  | { $: 'failure'; problem: Problem }

export function isTagged(value: Encoded | undefined): value is Tagged {
  return typeof value === 'object' && value !== null && '$' in value
}

export interface References {
  blob(name: BlobName): unknown
  document(id: DocumentId): unknown
  documents(ids: DocumentId[]): unknown
}

/** Values that hold no document are the same for every page, and live as long as their blob. */
const sharedValues = new WeakMap<Tagged, unknown>()

export class Decoder {
  readonly #references: References
  readonly #ownValues = new Map<Tagged, unknown>()

  constructor(references: References) {
    this.#references = references
  }

  /** May suspend. */
  decode(value: Encoded | undefined): unknown {
    if (!isTagged(value)) return value
    if (value.$ === 'stored') return this.decode((this.#references.blob(value.blob) as Encoded[])[value.at])
    const holdsDocuments = value.$ === 'index' || value.$.startsWith('document') || 'documents' in value
    const known = holdsDocuments ? this.#ownValues : sharedValues
    let decoded = known.get(value)
    if (decoded === undefined) {
      decoded = this.#build(value)
      known.set(value, decoded)
    }
    return decoded
  }

  #build(value: Exclude<Tagged, Stored>): unknown {
    switch (value.$) {
      case 'float':
        return float(Number(value.text))
      case 'integer':
        return BigInt(value.text)
      case 'time':
        return new Time(value.epoch, value.offset, value.kind)
      case 'list':
        return value.items.map((item) => this.decode(item))
      case 'hash':
        return makeHash(value.entries.map(([key, item]) => [this.decode(key), this.decode(item)]))
      case 'index':
        return new IndexDrop(this, value.entries)
      case 'document':
        return this.#references.document(value.id)
      case 'documents':
        return this.#references.documents(value.ids.flatMap(expandRun))
      case 'failure':
        throw new SiteError(value.problem.message, value.problem)
    }
  }
}

function expandRun(run: DocumentId | [DocumentId, DocumentId]): DocumentId | DocumentId[] {
  if (typeof run === 'number') return run
  const [first, last] = run
  return Array.from({ length: Math.abs(last - first) + 1 }, (_, step) => first + step * Math.sign(last - first))
}

class IndexDrop extends Drop {
  readonly #decoder: Decoder
  readonly #entries: Map<unknown, Encoded>

  constructor(decoder: Decoder, entries: [Encoded, Encoded][]) {
    super()
    this.#decoder = decoder
    this.#entries = new Map(entries.map(([key, value]) => [decoder.decode(key), value]))
  }

  override get isHash(): boolean {
    return true
  }

  get(key: unknown): unknown {
    return this.#decoder.decode(this.#entries.get(key))
  }

  keys(): unknown[] {
    return [...this.#entries.keys()]
  }
}
