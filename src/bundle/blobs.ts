import { Suspension } from '../suspension.ts'
import { type BlobCache, isText, type ParsedBlob } from './blob-cache.ts'
import type { BlobName, StaticRoute } from './format.ts'
import { MissingBlobError, type Store } from './store.ts'

/** With the read that is waited for, these fill a Worker's six connections. No more can turn out to be wasted. */
const MOST_UNASKED = 5

/** One request's access to blobs. Its promises are its own: in a Worker, one shared with another request can hang. */
export class Blobs {
  readonly store: Store
  /** What this request used, which is what it would take from the store in a cold isolate. */
  readonly reads: { name: BlobName; size: number }[] = []
  /** Why a read failed, if one has. A plugin may catch that, and what is rendered afterwards must not be cached. */
  failure?: unknown
  readonly #cache: BlobCache
  /** Held until the request ends, so that a repeated read always gets further, however small the cache. */
  readonly #held = new Map<BlobName, object | undefined>()
  readonly #loading = new Map<BlobName, Suspension>()
  /** Prefetched, and not asked for since. */
  readonly #unasked = new Set<BlobName>()
  #batch?: { names: BlobName[]; loaded: Suspension }

  constructor(store: Store, cache: BlobCache) {
    this.store = store
    this.#cache = cache
  }

  get hasFailed(): boolean {
    return this.failure !== undefined
  }

  /** May suspend. */
  get(name: BlobName): object {
    if (this.#unasked.size > 0) this.#unasked.delete(name)
    const blob = this.#held.get(name) ?? this.#find(name)
    if (blob) return blob
    throw this.#load(name)
  }

  get mayPrefetch(): boolean {
    return this.#unasked.size < MOST_UNASKED
  }

  /** Starts a load that is likely to be needed, beside those under way. */
  prefetch(name: BlobName): void {
    const isAtHand = this.#held.has(name) || this.#cache.get(name) || this.store.readNow?.(name) !== undefined
    if (isAtHand || this.#loading.has(name) || !this.mayPrefetch) return
    this.#unasked.add(name)
    this.#load(name)
  }

  /** `path` is the file's public one, with the baseurl. */
  textOfFile(route: StaticRoute, path: string): Promise<string> {
    return this.#text([route.blob], () => this.store.streamFile(route, path))
  }

  /** Blobs of raw text, run together. */
  textOfParts(parts: BlobName[]): Promise<string> {
    return this.#text(parts, (name) => this.store.stream(name))
  }

  async #text(names: BlobName[], open: Store['stream']): Promise<string> {
    try {
      const parts: ArrayBuffer[] = []
      for (const name of names) {
        const body = await open(name)
        if (!body) throw new MissingBlobError(name)
        parts.push(await new Response(body).arrayBuffer())
      }
      return await new Blob(parts).text()
    } catch (error) {
      return this.#fail(error)
    }
  }

  #find(name: BlobName): object | undefined {
    const cached = this.#cache.get(name)
    if (cached) return this.#hold(name, cached)
    const text = this.store.readNow?.(name)
    return text === undefined ? undefined : this.#keep(name, text)
  }

  #load(name: BlobName): Suspension {
    const underWay = this.#loading.get(name)
    if (underWay) return underWay
    this.#batch ??= this.#startBatch()
    this.#batch.names.push(name)
    this.#loading.set(name, this.#batch.loaded)
    return this.#batch.loaded
  }

  #startBatch(): { names: BlobName[]; loaded: Suspension } {
    const names: BlobName[] = []
    const loaded = Promise.resolve().then(async () => {
      this.#batch = undefined
      const texts = await this.store.read(names)
      for (const [index, name] of names.entries()) this.#keep(name, texts[index])
    })
    // Nobody may come to wait for a prefetch; whoever does still sees its failure.
    loaded.catch(() => {})
    return { names, loaded: new Suspension(() => loaded.catch((error) => this.#fail(error))) }
  }

  #fail(error: unknown): never {
    this.failure ??= error
    throw error
  }

  #keep(name: BlobName, text: string | undefined): object {
    if (text === undefined) throw new MissingBlobError(name)
    const entry = { blob: JSON.parse(text), size: text.length }
    this.#cache.set(name, entry)
    return this.#hold(name, entry)
  }

  #hold(name: BlobName, { blob, size }: ParsedBlob): object {
    if (!this.#held.has(name)) this.reads.push({ name, size })
    // In the bundler one page may read all of a site's text, and can have any of it again with no wait.
    this.#held.set(name, this.store.isAllInMemory && isText(blob) ? undefined : blob)
    return blob
  }
}
