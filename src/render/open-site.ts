import { Decoder } from '../bundle/encoding.ts'
import type { DocumentId, Manifest } from '../bundle/format.ts'
import { type CacheSizes, ISOLATE_CACHE_SIZES } from '../limits.ts'
import type { LiquidEngine } from '../liquid/engine.ts'
import type { Log } from '../log.ts'
import { createMarkdown, type Markdown } from '../markdown/index.ts'
import { type PluginModule, Registry } from '../plugin/registry.ts'
import { SiteCaches } from '../site/caches.ts'
import type { SharedSite } from '../site/shared-site.ts'
import type { Purpose } from '../site/viewpoint.ts'
import { deepCopy } from '../values/merge.ts'
import { type Time, Zone } from '../values/time.ts'
import { type Hash, toPlainHash } from '../values/types.ts'

/** The configuration holds neither documents nor stored values. */
const plainDecoder = new Decoder({ blob: () => [], document: () => null, documents: () => [] })

export const textKey = (id: DocumentId, purpose: Purpose): string => `${purpose} ${id}`

/** One manifest with its plugins set up, and the finished work that its requests share. It holds no promise. */
export class OpenSite implements SharedSite {
  readonly config: Hash
  readonly zone: Zone
  readonly time: Time
  readonly registry: Registry
  readonly caches: SiteCaches
  #markdown?: Markdown

  static async open(
    manifest: Manifest,
    plugins: PluginModule[],
    log: Log,
    cacheSizes: CacheSizes = ISOLATE_CACHE_SIZES,
  ): Promise<OpenSite> {
    const config = deepCopy(toPlainHash(plainDecoder.decode(manifest.config)))
    return new OpenSite(manifest, config, await Registry.setUp(plugins, config, log), cacheSizes)
  }

  private constructor(manifest: Manifest, config: Hash, registry: Registry, cacheSizes: CacheSizes) {
    this.config = config
    this.registry = registry
    this.zone = new Zone(manifest.timezone)
    this.time = plainDecoder.decode(manifest.time) as Time
    this.caches = new SiteCaches(registry.liquid, cacheSizes)
  }

  get liquid(): LiquidEngine {
    return this.registry.liquid
  }

  get markdown(): Markdown {
    this.#markdown ??= createMarkdown(this.config)
    return this.#markdown
  }

  /** For a build, where a later page may well read what was just written. */
  keepContent(id: DocumentId, content: string): void {
    this.caches.renderedTexts.set(textKey(id, 'content'), content)
  }
}
