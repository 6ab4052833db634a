import { toText } from '../values/text.ts'
import { Drop, entriesOf, type Keyed, LazyList } from '../values/types.ts'

/** A tag's or category's page. It prints as its name, which is all that a loop over them gives in Glim. */
class TermDrop extends Drop {
  readonly #name: string
  readonly #page: Drop

  constructor(name: string, page: Drop) {
    super()
    this.#name = name
    this.#page = page
  }

  get(key: unknown): unknown {
    return this.#page.get(key)
  }

  keys(): unknown[] {
    return this.#page.keys()
  }

  override text(): string {
    return this.#name
  }

  override equals(other: unknown): boolean {
    return other === this || other === this.#name
  }
}

/** A list whose items can also be picked by name. */
export class NamedList extends LazyList {
  readonly size: number
  readonly #items: unknown[]
  readonly #byName: Map<string, unknown>

  constructor(items: unknown[], byName: [string, unknown][]) {
    super()
    this.size = items.length
    this.#items = items
    this.#byName = new Map(byName)
  }

  item(index: number): unknown {
    return this.#items[index]
  }

  override named(name: unknown): unknown {
    return this.#byName.get(toText(name))
  }
}

/** `collection.tags` and `collection.categories`. */
export function termList(pagesByName: Keyed): NamedList {
  const terms = entriesOf(pagesByName).map(([name, page]): [string, TermDrop] => [
    toText(name),
    new TermDrop(toText(name), page as Drop),
  ])
  return new NamedList(
    terms.map(([, term]) => term),
    terms,
  )
}
