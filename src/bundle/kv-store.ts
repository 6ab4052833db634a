import { messageOf } from '../errors.ts'
import { consoleLog } from '../log.ts'
import type { AssetsStore } from './assets-store.ts'
import type { BlobName, Release, StaticRoute } from './format.ts'
import { BLOB_PREFIX, POINTER_PREFIX, type Pointer, parseRecord } from './kv-format.ts'
import type { Store } from './store.ts'

export interface KvBinding {
  get(key: string): Promise<string | null>
  get(key: string, options: { type: 'stream'; cacheTtl?: number }): Promise<ReadableStream<Uint8Array> | null>
  get(keys: string[], options: { cacheTtl?: number }): Promise<Map<string, string | null>>
}

const BULK_GET_LIMIT = 100
/**
 * A blob never changes, so a data centre may keep it for long. But KV keeps a miss for as long, so a blob that is
 * missing is asked for again with KV's usual lifetime of a minute.
 */
const BLOB_LIFETIMES = [{ cacheTtl: 30 * 24 * 60 * 60 }, {}]
/** Little beside KV's own delay of up to a minute, and it spares nearly every cache hit a read. */
const POINTER_LIFETIME = 5_000

/** A copy of the pointer that outlives the isolate, for the time in which KV does not answer. */
export interface PointerBackup {
  /** Each host has a copy of its own. */
  host: string
  read(): Promise<string | undefined>
  write(text: string): Promise<void>
}

interface KnownPointer {
  /** Empty if KV has no pointer. */
  text: string
  releases: Release[]
  readAt: number
  backedUpFor: Set<string>
}

/** An isolate's copy of the pointer. It holds finished values only. */
export class PointerCache {
  readonly #key: string
  readonly #workerId: string
  #known?: KnownPointer

  constructor(workerName: string, workerId: string) {
    this.#key = POINTER_PREFIX + workerName
    this.#workerId = workerId
  }

  async releases(kv: KvBinding, backup: PointerBackup): Promise<Release[]> {
    let known = this.#known
    if (!known || Date.now() - known.readAt >= POINTER_LIFETIME) {
      const readAt = Date.now()
      let text: string
      try {
        text = (await kv.get(this.#key)) ?? ''
      } catch (error) {
        return this.#lastReleases(error, backup)
      }
      known =
        text === known?.text
          ? { ...known, readAt }
          : { text, releases: this.#parse(text), readAt, backedUpFor: new Set() }
      this.#known = known
    }
    if (!known.backedUpFor.has(backup.host)) {
      await backup.write(known.text)
      known.backedUpFor.add(backup.host)
    }
    return known.releases
  }

  /** With no pointer at all, the request fails: the bundle that was deployed with the Worker may be months old. */
  async #lastReleases(failure: unknown, backup: PointerBackup): Promise<Release[]> {
    const text = this.#known?.text ?? (await backup.read())
    if (text === undefined) throw failure
    consoleLog.warn({ message: `KV failed, so the last pointer read stays in use: ${messageOf(failure)}` })
    return this.#parse(text)
  }

  #parse(text: string): Release[] {
    const publications = text === '' ? [] : parseRecord<Pointer>(this.#key, text).publications
    return publications.filter(({ worker }) => worker.id === this.#workerId).map(({ release }) => release)
  }
}

/**
 * Bundles in KV, where a key may be a minute late. Under them lies the bundle that was deployed with the Worker, in its
 * assets, which is never late: so there is always a whole one to serve.
 */
export class KvStore implements Store {
  readonly #kv: KvBinding
  readonly #published: () => Promise<Release[]>
  readonly #deployed: AssetsStore

  /** `published` gives the releases in the pointer. */
  constructor(kv: KvBinding, published: () => Promise<Release[]>, deployed: AssetsStore) {
    this.#kv = kv
    this.#published = published
    this.#deployed = deployed
  }

  async releases(): Promise<Release[]> {
    return [...(await this.#published()), ...this.#deployed.releases()]
  }

  /** A name stands for its content, so what the script carries serves every release that shares it. */
  readNow(name: BlobName): string | undefined {
    return this.#deployed.readNow(name)
  }

  async read(names: BlobName[]): Promise<(string | undefined)[]> {
    const batches = Array.from({ length: Math.ceil(names.length / BULK_GET_LIMIT) }, (_, index) =>
      names.slice(index * BULK_GET_LIMIT, (index + 1) * BULK_GET_LIMIT),
    )
    return (await Promise.all(batches.map((batch) => this.#readBatch(batch)))).flat()
  }

  async stream(name: BlobName): Promise<ReadableStream<Uint8Array> | undefined> {
    for (const lifetime of BLOB_LIFETIMES) {
      const stream = await this.#kv.get(BLOB_PREFIX + name, { type: 'stream', ...lifetime })
      if (stream) return stream
    }
    return this.#deployed.stream(name)
  }

  streamFile({ blob }: StaticRoute): Promise<ReadableStream<Uint8Array> | undefined> {
    return this.stream(blob)
  }

  async #readBatch(names: BlobName[]): Promise<(string | undefined)[]> {
    const found = new Map<string, string | null>()
    for (const lifetime of BLOB_LIFETIMES) {
      const missing = names.map((name) => BLOB_PREFIX + name).filter((key) => typeof found.get(key) !== 'string')
      if (missing.length === 0) break
      for (const [key, text] of await this.#kv.get(missing, lifetime)) found.set(key, text)
    }
    return Promise.all(
      names.map(async (name) => found.get(BLOB_PREFIX + name) ?? (await this.#deployed.read([name]))[0]),
    )
  }
}
