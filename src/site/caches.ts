import { LRUCache } from 'lru-cache'
import type { DocumentId } from '../bundle/format.ts'
import type { Place } from '../errors.ts'
import type { LiquidEngine } from '../liquid/engine.ts'
import type { Template } from '../liquid/template.ts'

/** The finished work on one manifest that the requests of an isolate share. */
export class SiteCaches {
  /** Documents' content, excerpts and output, and cached includes. */
  readonly renderedTexts: LRUCache<string, string>
  /** The results of `where` and `sort` over whole collections. */
  readonly queries = new LRUCache<string, DocumentId[]>({ maxSize: 500_000, sizeCalculation: (ids) => ids.length + 20 })
  readonly #templates = new LRUCache<string, { place: Place; template: Template }>({
    maxSize: 1_000_000,
    sizeCalculation: (_, source) => source.length + 200,
  })
  readonly #liquid: LiquidEngine

  /** `textCapacity` counts characters. */
  constructor(liquid: LiquidEngine, textCapacity: number) {
    this.#liquid = liquid
    this.renderedTexts = new LRUCache({ maxSize: textCapacity, sizeCalculation: (text) => text.length + 50 })
  }

  template(source: string, place: Place): Template {
    const known = this.#templates.get(source)
    if (known && known.place.file === place.file && known.place.line === place.line) return known.template
    const template = this.#liquid.parse(source, place)
    this.#templates.set(source, { place, template })
    return template
  }
}
