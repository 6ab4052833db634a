import { type LazyList, lengthOf } from '../values/types.ts'

/** A shorter list is gone through as quickly as it is looked up. */
const SHORTEST_LIST = 16

const ASKED_ONCE = Symbol()
const DEPENDS_ON_PAGE = Symbol()

/** What one render has worked out about its lists, so that `where` and its like in a loop do not go through one each time. */
export class ListIndexes {
  #byList?: WeakMap<object, Map<string, unknown>>
  readonly #watchReads: () => () => boolean

  /** `watchReads` gives a function that says whether all that was read since is the same for every page. */
  constructor(watchReads: () => () => boolean = () => () => true) {
    this.#watchReads = watchReads
  }

  /** Gives nothing the first time that it is asked, since most lists are asked only once. May suspend. */
  of<Index>(list: unknown[] | LazyList, name: string, make: () => Index): Index | undefined {
    if (lengthOf(list) < SHORTEST_LIST) return undefined
    this.#byList ??= new WeakMap()
    const indexes = this.#byList.get(list) ?? new Map<string, unknown>()
    const known = indexes.get(name)
    if (known === undefined) this.#byList.set(list, indexes.set(name, ASKED_ONCE))
    if (known === undefined || known === DEPENDS_ON_PAGE) return undefined
    if (known !== ASKED_ONCE) return known as Index

    const isSameForAll = this.#watchReads()
    const index = make()
    // Answered from here, such reads would go unnoticed, and a result made of them could be shared with other pages.
    indexes.set(name, isSameForAll() ? index : DEPENDS_ON_PAGE)
    return index
  }

  /** Call it when a plugin gets the page, whose lists it may change. */
  forget(): void {
    this.#byList = undefined
  }
}
