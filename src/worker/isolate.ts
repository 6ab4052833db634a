import { LRUCache } from 'lru-cache'
import { BlobCache } from '../bundle/blob-cache.ts'
import type { BlobName, Manifest } from '../bundle/format.ts'
import type { CacheSizes } from '../limits.ts'
import { consoleLog } from '../log.ts'
import type { PluginModule } from '../plugin/registry.ts'
import { OpenSite } from '../render/open-site.ts'

/** What outlives a request. It is all finished values: two requests that miss at once each do the work. */
export class Isolate {
  readonly engine: string
  readonly blobCache: BlobCache
  readonly plugins: PluginModule[]
  readonly #cacheSizes?: CacheSizes
  /** Two, for the time in which one bundle takes over from another. */
  readonly #sites = new LRUCache<BlobName, OpenSite>({ max: 2 })

  constructor(engine: string, plugins: PluginModule[], cacheSizes?: CacheSizes, blobCache = new BlobCache(cacheSizes)) {
    this.blobCache = blobCache
    this.#cacheSizes = cacheSizes
    this.engine = engine
    this.plugins = plugins
  }

  /** Shares the parsed blobs with this one, and nothing that was rendered. */
  withPlugins(plugins: PluginModule[]): Isolate {
    return new Isolate(this.engine, plugins, this.#cacheSizes, this.blobCache)
  }

  async site(name: BlobName, manifest: Manifest): Promise<OpenSite> {
    const site = this.#sites.get(name) ?? (await OpenSite.open(manifest, this.plugins, consoleLog, this.#cacheSizes))
    this.#sites.set(name, site)
    return site
  }
}
