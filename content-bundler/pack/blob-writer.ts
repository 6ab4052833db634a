import { hash } from 'node:crypto'
import type { Encoded, Stored } from '../../src/bundle/encoding.ts'
import { BLOB_NAME_LENGTH, type BlobName, bucketOf, type Dictionary } from '../../src/bundle/format.ts'
import type { Shelf } from '../source/shelf.ts'
import { BlobSet, inMemory, jsonWhenRead, type Packed } from './blob-set.ts'

const LARGEST_INLINE_DICTIONARY = 4_000

export function blobName(content: string | Buffer): BlobName {
  return hash('sha256', content).slice(0, BLOB_NAME_LENGTH)
}

/** What earlier passes over a site made, by name. */
export type PackMemory = Map<string, { inputs: unknown[]; result: unknown; blobs: [BlobName, Packed][] }>

interface WriterOptions {
  shelf?: Shelf
  /** Few of the blobs will be read, and none is stored. */
  isForDev?: boolean
}

/** Collects a bundle's blobs. */
export class BlobWriter {
  readonly blobs: BlobSet
  readonly #memory: PackMemory
  readonly #added: [BlobName, Packed][] = []
  readonly #options: WriterOptions

  constructor(memory: PackMemory = new Map(), blobs = new BlobSet(), options: WriterOptions = {}) {
    this.#options = options
    this.blobs = blobs
    this.#memory = memory
  }

  /** Gives the last pass's result and blobs again if the `inputs` are the very same, so that an edit costs what it changes. */
  reuse<T>(name: string, inputs: unknown[], make: () => T): T {
    const last = this.#memory.get(name)
    if (last?.inputs.length === inputs.length && last.inputs.every((input, at) => input === inputs[at])) {
      for (const [blob, packed] of last.blobs) this.#keep(blob, packed)
      return last.result as T
    }
    const start = this.#added.length
    const result = make()
    this.#memory.set(name, { inputs, result, blobs: this.#added.slice(start) })
    return result
  }

  add(content: string | Buffer): BlobName {
    const bytes = typeof content === 'string' ? Buffer.from(content) : content
    return this.#keep(blobName(bytes), inMemory(bytes))
  }

  #keep(name: BlobName, packed: Packed): BlobName {
    this.blobs.packed.set(name, packed)
    this.#added.push([name, packed])
    return name
  }

  #addValues(values: Encoded[]): BlobName {
    const { shelf, isForDev } = this.#options
    if (isForDev && values.every((value) => typeof value === 'string')) {
      // The texts and their lengths name the blob as surely as its JSON would, which is far slower to write.
      const lengths = values.map(({ length }) => length)
      return this.#keep(blobName(`texts ${lengths}:${values.join('')}`), jsonWhenRead(values))
    }
    const json = JSON.stringify(values)
    const shelved = shelf?.take(json)
    return shelved ? this.#keep(blobName(json), shelved) : this.add(json)
  }

  addJson(value: unknown): BlobName {
    return this.add(JSON.stringify(value))
  }

  /**
   * Stores neighbouring values together, in blobs of about `size` characters at most. It halves the list until each part
   * fits, so a value that grows moves no boundary outside its own blob.
   */
  store(values: Encoded[], size: number): Stored[] {
    const sizes = values.map((value) => (typeof value === 'string' ? value : JSON.stringify(value)).length)
    const storeRange = (start: number, end: number): Stored[] => {
      const total = sizes.slice(start, end).reduce((sum, one) => sum + one, 0)
      if (end - start > 1 && total > size) {
        const middle = start + 2 ** Math.floor(Math.log2(end - start - 1))
        return [...storeRange(start, middle), ...storeRange(middle, end)]
      }
      const group = values.slice(start, end)
      const blob = this.#addValues(group)
      return group.map((_, at) => ({ $: 'stored', blob, at }))
    }
    return values.length === 0 ? [] : storeRange(0, values.length)
  }

  /** `size` is the most that a shard should hold on average, in characters. */
  dictionary<Value>(entries: Iterable<[string, Value]>, size: number): Dictionary<Value> {
    const all = [...entries]
    const pairs = all.map(([key, value]) => `${JSON.stringify(key)}:${JSON.stringify(value)}`)
    const total = pairs.reduce((sum, pair) => sum + pair.length, 0)
    if (total <= LARGEST_INLINE_DICTIONARY) return { entries: Object.fromEntries(all) }
    const buckets = Array.from({ length: 2 ** Math.max(0, Math.ceil(Math.log2(total / size))) }, (): string[] => [])
    for (const [index, [key]] of all.entries()) buckets[bucketOf(key, buckets.length)]?.push(pairs[index] as string)
    return { shards: buckets.map((bucket) => this.add(`{${bucket.join(',')}}`)).join('') }
  }
}
