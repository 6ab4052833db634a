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
import { Visit, type VisitOptions } from '../../src/render/visit.ts'
import type { BlobSet } from '../pack/blob-set.ts'

/** With tens of thousands of posts, Node still parses each blob and converts each document only once. */
const CACHE_SIZES = { ...ISOLATE_CACHE_SIZES, structures: 200_000_000, bodies: 20_000_000, texts: 200_000_000 }

export class MemoryStore implements Store {
  readonly isAllInMemory = true
  readonly #blobs: BlobSet

  constructor(blobs: BlobSet) {
    this.#blobs = blobs
  }

  releases(): Release[] {
    return []
  }

  readNow(name: BlobName): string | undefined {
    return this.#blobs.text(name)
  }

  async read(names: BlobName[]): Promise<(string | undefined)[]> {
    return names.map((name) => this.readNow(name))
  }

  async stream(name: BlobName): Promise<ReadableStream<Uint8Array> | undefined> {
    const bytes = this.#blobs.get(name)
    return bytes && new Blob([new Uint8Array(bytes)]).stream()
  }

  async streamFile({ blob }: StaticRoute): Promise<ReadableStream<Uint8Array> | undefined> {
    const path = this.#blobs.files.get(blob)
    return path === undefined ? undefined : (await openAsBlob(path)).stream()
  }
}

const sharedCache = new BlobCache()

/** For a look at a bundle's routes and rules. No read of it suspends. */
export function readerInMemory(manifest: Manifest, blobs: BlobSet): BundleReader {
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
    blobs: BlobSet,
    plugins: PluginModule[],
    log: Log,
    texts = CACHE_SIZES.texts,
  ): Promise<LocalRenderer> {
    const site = await OpenSite.open(manifest, plugins, log, { ...CACHE_SIZES, texts })
    return new LocalRenderer(site, manifest, new MemoryStore(blobs))
  }

  private constructor(site: OpenSite, manifest: Manifest, store: Store) {
    this.site = site
    this.#manifest = manifest
    this.#store = store
  }

  /** One for each page, as the Worker has one for each request. */
  visit(options?: VisitOptions): Visit {
    return new Visit(this.site, new BundleReader(new Blobs(this.#store, this.#cache), this.#manifest), options)
  }
}
