import { LRUCache } from 'lru-cache'
import type { BlobName } from '../bundle/format.ts'
import { messageOf } from '../errors.ts'
import { consoleLog } from '../log.ts'
import type { Lifetime } from './handler.ts'

declare const caches: {
  default: {
    match(key: string | Request): Promise<Response | undefined>
    put(key: string, response: Response): Promise<void>
  }
}

/** A response as plain values, which requests can share. */
export interface WholeResponse {
  body: Uint8Array<ArrayBuffer>
  status: number
  headers: [string, string][]
}

export const responseOf = ({ body, status, headers }: WholeResponse): Response =>
  new Response(body, { status, headers })

/** What this isolate is still writing. It answers for the cache meanwhile, so that a page is not rendered twice. */
const beingWritten = new LRUCache<string, WholeResponse>({
  maxSize: 8_000_000,
  sizeCalculation: ({ body }, key) => key.length + body.length,
  // A request that is cut off never reports the end of its write.
  ttl: 30_000,
  ttlResolution: 0,
})

/**
 * The key is the host, the bundle, the engine and the path, so an entry is never stale and never purged. A cache that
 * fails only makes the site slower.
 */
export class EdgeCache {
  readonly #prefix: string
  readonly #lifetime?: Lifetime

  constructor(origin: string, manifest: BlobName, engine: string, lifetime?: Lifetime) {
    this.#prefix = `${origin}/_edgewick/${manifest}/${engine}/`
    this.#lifetime = lifetime
  }

  async match(path: string, headers?: Record<string, string>): Promise<Response | undefined> {
    const key = this.#key(path)
    const known = beingWritten.get(key)
    if (known) return responseOf(known)
    return caches.default.match(headers ? new Request(key, { headers }) : key).catch(warn)
  }

  /** Waits for the write. */
  async keep(path: string, response: Response): Promise<void> {
    await caches.default.put(this.#key(path), response).catch(warn)
  }

  /** Lets the write go on after the reader has the response. */
  async keepLater(path: string, response: WholeResponse): Promise<void> {
    const key = this.#key(path)
    beingWritten.set(key, response)
    const written = this.keep(path, responseOf(response)).finally(() => beingWritten.delete(key))
    if (this.#lifetime) this.#lifetime.waitUntil(written)
    else await written
  }

  #key(path: string): string {
    return this.#prefix + encodeURIComponent(path)
  }
}

function warn(error: unknown): undefined {
  consoleLog.warn({ message: `The edge cache failed: ${messageOf(error)}` })
}
