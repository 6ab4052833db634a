import { asArray, LazyList } from './types.ts'

/** A shorter list is copied, which costs no more. */
const SHORTEST = 32

/**
 * What `push` gives for a long list. It is the start of an array that it shares with the lists made from it, so that
 * pushing in a loop copies nothing. Items are only ever added to that array, so each list stays as it was.
 */
class GrowingList extends LazyList {
  readonly size: number
  readonly #items: unknown[]

  constructor(items: unknown[]) {
    super()
    this.size = items.length
    this.#items = items
  }

  item(index: number): unknown {
    return this.#items[index]
  }

  override slice(start: number, end: number): unknown[] {
    return this.#items.slice(start, Math.min(end, this.size))
  }

  /** Nothing if a longer list has taken the next place. */
  extended(item: unknown): GrowingList | undefined {
    if (this.size < this.#items.length) return undefined
    this.#items.push(item)
    return new GrowingList(this.#items)
  }
}

/** `onCopy` is told how many items had to be copied. */
export function withItem(
  list: unknown[] | LazyList,
  item: unknown,
  onCopy: (items: number) => void,
): unknown[] | LazyList {
  const extended = list instanceof GrowingList && list.extended(item)
  if (extended) return extended
  const items = [...(asArray(list) ?? []), item]
  onCopy(items.length)
  return items.length < SHORTEST ? items : new GrowingList(items)
}
