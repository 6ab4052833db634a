import { LRUCache } from 'lru-cache'
import type { DocumentId } from '../bundle/format.ts'
import type { Place } from '../errors.ts'
import type { CacheSizes } from '../limits.ts'
import type { LiquidEngine } from '../liquid/engine.ts'
import type { Template } from '../liquid/template.ts'

/** What an entry takes besides its key and value, as so many characters. */
const ENTRY_OVERHEAD = 50

function cacheOf<Value extends object | string>(
  maxSize: number,
  sizeOf: (value: Value) => number,
): LRUCache<string, Value> {
  return new LRUCache({ maxSize, sizeCalculation: (value, key) => ENTRY_OVERHEAD + key.length + sizeOf(value) })
}

/** A variable or, for `page`, one key of it. */
export type Read = [name: string, key?: string]

/** The finished work on one manifest that the requests of an isolate share. */
export class SiteCaches {
  /** Documents' content, excerpts and output, and cached includes. */
  readonly renderedTexts: LRUCache<string, string>
  /** The results of `where` and `sort` over whole collections. */
  readonly queries: LRUCache<string, DocumentId[]>
  /** For the source of each cached include, the sets of reads that its branches have made. */
  readonly readSets: LRUCache<string, Read[][]>
  readonly #templates: LRUCache<string, { place: Place; template: Template }>
  readonly #liquid: LiquidEngine

  constructor(liquid: LiquidEngine, sizes: CacheSizes) {
    this.#liquid = liquid
    this.renderedTexts = cacheOf(sizes.texts, (text) => text.length)
    this.queries = cacheOf(sizes.queries, (ids) => ids.length)
    this.readSets = cacheOf(sizes.queries, (sets) => JSON.stringify(sets).length)
    this.#templates = cacheOf(sizes.templates, () => 3 * ENTRY_OVERHEAD)
  }

  template(source: string, place: Place): Template {
    const known = this.#templates.get(source)
    if (known && known.place.file === place.file && known.place.line === place.line) return known.template
    const template = this.#liquid.parse(source, place)
    this.#templates.set(source, { place, template })
    return template
  }
}
