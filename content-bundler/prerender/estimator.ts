import type { LRUCache } from 'lru-cache'
import type { BlobName, DocumentId } from '../../src/bundle/format.ts'
import { isSharedResult } from '../../src/plugin/tags/shared-results.ts'
import { toText } from '../../src/values/text.ts'
import type { Listing } from '../pack/catalogue.ts'
import { ALLOWANCE, type Cost, tryPage } from './cost.ts'
import type { LocalRenderer } from './local-renderer.ts'

const MOST_KINDS = 8
/** The work of fewer pages is their own, and is not done for them at start-up. */
const SMALLEST_KIND = 4
/** What a Worker's start-up may spend on work that pages share, and the characters that its script has room for. */
const START_UP = { milliseconds: 60, loaded: 2_000_000 }

/** Pages by format and layout, the commonest first. A Worker rehearses these as it starts. */
export function commonKinds(listings: Listing[]): Listing[][] {
  const kinds = Map.groupBy(listings, ({ document, format }) => `${format} ${toText(document.data.layout)}`)
  return [...kinds.values()].sort((left, right) => right.length - left.length).slice(0, MOST_KINDS)
}

/** Estimates requests to a Worker that has just started: it has what common pages share, such as a cached navigation. */
export class Estimator {
  readonly #renderer: LocalRenderer
  readonly #blobs = new Set<BlobName>()
  /** The keys that start-up leaves in the caches. */
  readonly #kept = new Set<string>()

  /** `renderer` must be new, and is of no other use afterwards. */
  static async open(renderer: LocalRenderer, listings: Listing[]): Promise<Estimator> {
    const estimator = new Estimator(renderer)
    await estimator.#startUp(commonKinds(listings).filter(({ length }) => length >= SMALLEST_KIND))
    return estimator
  }

  private constructor(renderer: LocalRenderer) {
    this.#renderer = renderer
  }

  /** Stops soon after the allowance is passed. */
  async cost(id: DocumentId): Promise<Cost> {
    const { reads, milliseconds } = await tryPage(this.#renderer, id, ALLOWANCE.milliseconds, this.#blobs)
    this.#forgetTrial()
    return { reads, milliseconds }
  }

  async #startUp(kinds: Listing[][]): Promise<void> {
    const { renderedTexts, queries } = this.#renderer.site.caches
    const left = { ...START_UP }
    for (const kind of kinds) {
      const { id } = kind[kind.length >> 1] as Listing
      const { milliseconds, blobs } = await tryPage(this.#renderer, id, left.milliseconds, this.#blobs)
      const loaded = blobs.reduce((sum, { size }) => sum + size, 0)
      if (milliseconds < left.milliseconds && loaded < left.loaded) {
        left.milliseconds -= milliseconds
        left.loaded -= loaded
        for (const { name } of blobs) this.#blobs.add(name)
        for (const key of [...queries.keys(), ...[...renderedTexts.keys()].filter(isSharedResult)]) this.#kept.add(key)
      }
      this.#forgetTrial()
    }
  }

  #forgetTrial(): void {
    const { renderedTexts, queries } = this.#renderer.site.caches
    for (const cache of [renderedTexts, queries] as LRUCache<string, object | string>[]) {
      for (const key of [...cache.keys()]) if (!this.#kept.has(key)) cache.delete(key)
    }
  }
}
