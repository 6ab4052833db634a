import { messageOf } from '../errors.ts'
import { consoleLog } from '../log.ts'
import type { AssetsStore } from './assets-store.ts'
import type { BlobName, Release, StaticRoute } from './format.ts'
import { BLOB_PREFIX, POINTER_PREFIX, type Pointer, parseRecord } from './kv-format.ts'
import type { Store } from './store.ts'

export interface KvBinding {
  get(key: string): Promise<string | null>
  get(key: string, type: 'stream'): Promise<ReadableStream<Uint8Array> | null>
  get(keys: string[]): Promise<Map<string, string | null>>
}

const BULK_GET_LIMIT = 100
/** Little beside KV's own delay of up to a minute, and it spares nearly every cache hit a read. */
const POINTER_LIFETIME = 5_000

/** An isolate's copy of the pointer. It holds finished values only. */
export class PointerCache {
  readonly #key: string
  readonly #workerId: string
  #known?: { releases: Release[]; readAt: number }

  constructor(workerName: string, workerId: string) {
    this.#key = POINTER_PREFIX + workerName
    this.#workerId = workerId
  }

  async releases(kv: KvBinding): Promise<Release[]> {
    const [known, readAt] = [this.#known, Date.now()]
    if (known && readAt - known.readAt < POINTER_LIFETIME) return known.releases
    let text: string | null
    try {
      text = await kv.get(this.#key)
    } catch (error) {
      if (!known) throw error
      consoleLog.warn({ message: `KV failed, so the last pointer read stays in use: ${messageOf(error)}` })
      return known.releases
    }
    const publications = text === null ? [] : parseRecord<Pointer>(this.#key, text).publications
    const releases = publications.filter(({ worker }) => worker.id === this.#workerId).map(({ release }) => release)
    this.#known = { releases, readAt }
    return releases
  }
}

/**
 * Bundles in KV, where a key may be a minute late. Under them lies the bundle that was deployed with the Worker, in its
 * assets, which is never late: so there is always a whole one to serve.
 */
export class KvStore implements Store {
  readonly #kv: KvBinding
  readonly #pointer: PointerCache
  readonly #deployed: AssetsStore

  constructor(kv: KvBinding, pointer: PointerCache, deployed: AssetsStore) {
    this.#kv = kv
    this.#pointer = pointer
    this.#deployed = deployed
  }

  async releases(): Promise<Release[]> {
    return [...(await this.#pointer.releases(this.#kv)), ...this.#deployed.releases()]
  }

  async read(names: BlobName[]): Promise<(string | undefined)[]> {
    const batches = Array.from({ length: Math.ceil(names.length / BULK_GET_LIMIT) }, (_, index) =>
      names.slice(index * BULK_GET_LIMIT, (index + 1) * BULK_GET_LIMIT),
    )
    return (await Promise.all(batches.map((batch) => this.#readBatch(batch)))).flat()
  }

  async stream(name: BlobName): Promise<ReadableStream<Uint8Array> | undefined> {
    return (await this.#kv.get(BLOB_PREFIX + name, 'stream')) ?? this.#deployed.stream(name)
  }

  streamFile({ blob }: StaticRoute): Promise<ReadableStream<Uint8Array> | undefined> {
    return this.stream(blob)
  }

  async #readBatch(names: BlobName[]): Promise<(string | undefined)[]> {
    const found = await this.#kv.get(names.map((name) => BLOB_PREFIX + name))
    return Promise.all(
      names.map(async (name) => found.get(BLOB_PREFIX + name) ?? (await this.#deployed.read([name]))[0]),
    )
  }
}
