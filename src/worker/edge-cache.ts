import type { BlobName } from '../bundle/format.ts'
import { messageOf } from '../errors.ts'
import { consoleLog } from '../log.ts'

declare const caches: {
  default: {
    match(key: string | Request): Promise<Response | undefined>
    put(key: string, response: Response): Promise<void>
  }
}

/**
 * The key is the host, the bundle, the engine and the path, so an entry is never stale and never purged. A cache that
 * fails only makes the site slower.
 */
export class EdgeCache {
  readonly #prefix: string

  constructor(origin: string, manifest: BlobName, engine: string) {
    this.#prefix = `${origin}/_edgewick/${manifest}/${engine}/`
  }

  match(path: string, headers?: Record<string, string>): Promise<Response | undefined> {
    const key = this.#key(path)
    return caches.default.match(headers ? new Request(key, { headers }) : key).catch(warn)
  }

  /** Waits for the write, so that the reader's next request is a hit. */
  async keep(path: string, response: Response): Promise<void> {
    await caches.default.put(this.#key(path), response).catch(warn)
  }

  #key(path: string): string {
    return this.#prefix + encodeURIComponent(path)
  }
}

function warn(error: unknown): undefined {
  consoleLog.warn({ message: `The edge cache failed: ${messageOf(error)}` })
}
