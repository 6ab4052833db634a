import { type Hash, toPlainHash } from '../../../src/values/types.ts'
import { encode, type References } from './wire.ts'

export interface HashChanges {
  set: unknown
  deleted: string[]
}

export function applyChanges(hash: Hash, { set, deleted }: HashChanges): void {
  for (const key of deleted) delete hash[key]
  Object.assign(hash, toPlainHash(set))
}

/** What Ruby knows of a hash, so that it can be told only what has changed. */
export class ToldHash {
  readonly #references: References
  #known = new Map<string, string>()

  constructor(references: References) {
    this.#references = references
  }

  /** Ruby has the hash as it is now, or only these keys of it. */
  note(hash: Hash, keys?: string[]): void {
    if (!keys) this.#known = new Map()
    for (const key of keys ?? Object.keys(hash)) {
      if (Object.hasOwn(hash, key)) this.#known.set(key, this.#fingerprint(hash[key]))
      else this.#known.delete(key)
    }
  }

  takeChanges(hash: Hash): HashChanges | undefined {
    const before = this.#known
    this.note(hash)
    const set = Object.entries(hash).filter(([key]) => before.get(key) !== this.#known.get(key))
    const deleted = [...before.keys()].filter((key) => !this.#known.has(key))
    return set.length + deleted.length > 0 ? { set: Object.fromEntries(set), deleted } : undefined
  }

  #fingerprint(value: unknown): string {
    return typeof value === 'string' ? `"${value}` : JSON.stringify(encode(value, this.#references))
  }
}
