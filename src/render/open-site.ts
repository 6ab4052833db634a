import { LRUCache } from 'lru-cache'
import { Decoder } from '../bundle/encoding.ts'
import type { DocumentId, Manifest } from '../bundle/format.ts'
import type { Place } from '../errors.ts'
import type { Template } from '../liquid/template.ts'
import type { Log } from '../log.ts'
import { createMarkdown, type Markdown } from '../markdown/index.ts'
import { type PluginModule, Registry } from '../plugin/registry.ts'
import { deepCopy } from '../values/merge.ts'
import { type Time, Zone } from '../values/time.ts'
import { type Hash, toPlainHash } from '../values/types.ts'
import type { Purpose } from './view.ts'

/** The configuration holds neither documents nor stored values. */
const plainDecoder = new Decoder({ blob: () => [], document: () => null, documents: () => [] })

export const textKey = (id: DocumentId, purpose: Purpose): string => `${purpose} ${id}`

/** One manifest with its plugins set up, and the finished work that its requests share. It holds no promise. */
export class OpenSite {
  readonly config: Hash
  readonly zone: Zone
  readonly time: Time
  readonly registry: Registry
  /** Documents' content, excerpts and output, by `textKey`. */
  readonly renderedTexts: LRUCache<string, string>
  /** The results of `where` and `sort` over whole collections. */
  readonly queries = new LRUCache<string, DocumentId[]>({ maxSize: 500_000, sizeCalculation: (ids) => ids.length + 20 })
  readonly #templates = new LRUCache<string, { place: Place; template: Template }>({
    maxSize: 1_000_000,
    sizeCalculation: (_, source) => source.length + 200,
  })
  #markdown?: Markdown

  /** `textCapacity` counts characters. */
  static async open(
    manifest: Manifest,
    plugins: PluginModule[],
    log: Log,
    textCapacity = 1_000_000,
  ): Promise<OpenSite> {
    const config = deepCopy(toPlainHash(plainDecoder.decode(manifest.config)))
    return new OpenSite(manifest, config, await Registry.setUp(plugins, config, log), textCapacity)
  }

  private constructor(manifest: Manifest, config: Hash, registry: Registry, textCapacity: number) {
    this.config = config
    this.registry = registry
    this.zone = new Zone(manifest.timezone)
    this.time = plainDecoder.decode(manifest.time) as Time
    this.renderedTexts = new LRUCache({ maxSize: textCapacity, sizeCalculation: (text) => text.length + 50 })
  }

  get markdown(): Markdown {
    this.#markdown ??= createMarkdown(this.config)
    return this.#markdown
  }

  /** For a build, where a later page may well read what was just written. */
  keepContent(id: DocumentId, content: string): void {
    this.renderedTexts.set(textKey(id, 'content'), content)
  }

  template(source: string, place: Place): Template {
    const known = this.#templates.get(source)
    if (known && known.place.file === place.file && known.place.line === place.line) return known.template
    const template = this.registry.liquid.parse(source, place)
    this.#templates.set(source, { place, template })
    return template
  }
}
