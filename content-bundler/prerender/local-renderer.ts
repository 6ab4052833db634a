import { openAsBlob } from 'node:fs'
import { BlobCache } from '../../src/bundle/blob-cache.ts'
import { Blobs } from '../../src/bundle/blobs.ts'
import type { BlobName, Manifest, Release, StaticRoute } from '../../src/bundle/format.ts'
import { BundleReader } from '../../src/bundle/reader.ts'
import type { Store } from '../../src/bundle/store.ts'
import { ISOLATE_CACHE_SIZES } from '../../src/limits.ts'
import type { Log } from '../../src/log.ts'
import type { PluginModule } from '../../src/plugin/registry.ts'
import { OpenSite } from '../../src/render/open-site.ts'
import type { Observer } from '../../src/render/view.ts'
import { Visit } from '../../src/render/visit.ts'
import { BlobSet } from '../pack/blob-writer.ts'

/** With tens of thousands of posts, Node still parses each blob and converts each document only once. */
const CACHE_SIZES = { ...ISOLATE_CACHE_SIZES, structures: 200_000_000, bodies: 50_000_000, texts: 200_000_000 }

export class MemoryStore implements Store {
  readonly #blobs: ReadonlyMap<BlobName, Uint8Array>
  readonly #decoder = new TextDecoder('utf-8', { ignoreBOM: true })

  constructor(blobs: ReadonlyMap<BlobName, Uint8Array>) {
    this.#blobs = blobs
  }

  releases(): Release[] {
    return []
  }

  readNow(name: BlobName): string | undefined {
    const bytes = this.#blobs.get(name)
    return bytes && this.#decoder.decode(bytes)
  }

  async read(names: BlobName[]): Promise<(string | undefined)[]> {
    return names.map((name) => this.readNow(name))
  }

  async stream(name: BlobName): Promise<ReadableStream<Uint8Array> | undefined> {
    const bytes = this.#blobs.get(name)
    return bytes && new Blob([new Uint8Array(bytes)]).stream()
  }

  async streamFile({ blob }: StaticRoute): Promise<ReadableStream<Uint8Array> | undefined> {
    const path = this.#blobs instanceof BlobSet ? this.#blobs.files.get(blob) : undefined
    return path === undefined ? undefined : (await openAsBlob(path)).stream()
  }
}

const sharedCache = new BlobCache()

/** For a look at a bundle's routes and rules. No read of it suspends. */
export function readerInMemory(manifest: Manifest, blobs: ReadonlyMap<BlobName, Uint8Array>): BundleReader {
  return new BundleReader(new Blobs(new MemoryStore(blobs), sharedCache), manifest)
}

/** The Worker's engine in Node, on a bundle in memory. */
export class LocalRenderer {
  readonly site: OpenSite
  readonly #manifest: Manifest
  readonly #store: Store
  readonly #cache = new BlobCache(CACHE_SIZES)

  static async open(
    manifest: Manifest,
    blobs: ReadonlyMap<BlobName, Uint8Array>,
    plugins: PluginModule[],
    log: Log,
  ): Promise<LocalRenderer> {
    return new LocalRenderer(await OpenSite.open(manifest, plugins, log, CACHE_SIZES), manifest, new MemoryStore(blobs))
  }

  private constructor(site: OpenSite, manifest: Manifest, store: Store) {
    this.site = site
    this.#manifest = manifest
    this.#store = store
  }

  /** One for each page, as the Worker has one for each request. */
  visit(observer?: Observer): Visit {
    return new Visit(this.site, new BundleReader(new Blobs(this.#store, this.#cache), this.#manifest), observer)
  }
}
