import { LRUCache } from 'lru-cache'
import type { HeldTexts } from '../../src/render/visit.ts'

/** In characters. */
const ROOM = 10_000_000

/**
 * Holds the texts that one page reads. A search index reads a whole site's, once each, so only the latest are held.
 * A text that had to be made a second time is held for good: none is made a third time.
 */
export class RecentTexts implements HeldTexts {
  readonly #recent: LRUCache<string, string>
  readonly #dropped = new Set<string>()
  readonly #forGood = new Map<string, string>()

  constructor(room = ROOM) {
    this.#recent = new LRUCache({
      maxSize: room,
      sizeCalculation: (text) => Math.min(text.length + 1, room),
      dispose: (_, key) => this.#dropped.add(key),
    })
  }

  has(key: string): boolean {
    return this.#forGood.has(key) || this.#recent.has(key)
  }

  get(key: string): string | undefined {
    return this.#forGood.get(key) ?? this.#recent.get(key)
  }

  set(key: string, text: string): void {
    if (this.#dropped.has(key)) this.#forGood.set(key, text)
    else this.#recent.set(key, text)
  }
}
