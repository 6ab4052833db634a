import type { Data, SourcePage, SourceSite } from '../../../src/api/types.ts'
import { compareStrings } from '../../../src/values/strings.ts'
import { type Hash, toPlainHash } from '../../../src/values/types.ts'
import { type Item, type ItemChange, type Items, listOf } from './items.ts'
import { applyChanges, type HashChanges, ToldHash } from './told-hash.ts'
import { decode } from './wire.ts'
import type { LayoutText, Workshop } from './workshop.ts'

interface Changes {
  hashes: Record<string, HashChanges>
  layouts?: HashChanges
  collections: Record<string, Data>
  lists: Record<string, Item[]>
  items: ItemChange[]
}

const byDate = (left: SourcePage, right: SourcePage): number =>
  +left.date - +right.date || compareStrings(left.path, right.path)

/** Keeps the parts of the site that Ruby has asked for the same on both sides. The other end is mirror.rb. */
export class Mirror {
  /** Absent while the plugins load. */
  site?: SourceSite
  readonly #firstConfig: Hash
  readonly #items: Items
  readonly #hashes = new Map<string, ToldHash>()
  readonly #lists = new Map<string, unknown[]>()

  constructor(config: Hash, items: Items) {
    this.#firstConfig = config
    this.#items = items
  }

  part(name: string): unknown {
    if (name === 'config' || name === 'data') {
      const told = new ToldHash(this.#items)
      told.note(this.#hash(name))
      if (this.site || name === 'config') this.#hashes.set(name, told)
      return this.#hash(name)
    }
    if (!this.site) return []
    this.#lists.set(name, [...listOf(this.site, name)])
    return this.#lists.get(name)
  }

  /** What the bundler and the other plugins have changed since Ruby last heard. */
  takeChanges(site: SourceSite): Hash {
    const hashes = [...this.#hashes].map(([name, told]) => [name, told.takeChanges(this.#hash(name))])
    const lists = [...this.#lists].filter(([name, told]) => {
      const list = listOf(site, name)
      return list.length !== told.length || list.some((item, index) => item !== told[index])
    })
    return {
      hashes: Object.fromEntries(hashes.filter(([, changes]) => changes)),
      items: this.#items.takeChanges(),
      lists: Object.fromEntries(lists.map(([name]) => [name, this.part(name)])),
    }
  }

  /** Takes in Ruby's changes, as they came over the pipe. */
  apply(encoded: unknown, site: SourceSite, workshop: Workshop): void {
    for (const { id, made } of (encoded as Changes).items) if (made) this.#items.make(id, made, workshop)
    const { hashes, layouts, collections, lists, items } = decode(encoded, this.#items) as Changes
    for (const [name, changes] of Object.entries(hashes)) {
      applyChanges(this.#hash(name), changes)
      this.#hashes.get(name)?.note(this.#hash(name), [...changes.deleted, ...Object.keys(toPlainHash(changes.set))])
    }
    for (const name of layouts?.deleted ?? []) workshop.setLayout(name, undefined)
    for (const [name, layout] of Object.entries(toPlainHash(layouts?.set)))
      workshop.setLayout(name, layout as LayoutText)
    for (const [label, metadata] of Object.entries(collections)) {
      const known = site.collections.get(label)
      if (known) Object.assign(known.metadata, metadata)
      else workshop.addCollection(label, metadata)
    }
    for (const change of items) this.#items.apply(change, workshop)
    for (const [name, list] of Object.entries(lists)) {
      this.#lists.set(name, [...list])
      // Templates have the posts by date, in whatever order a plugin has left them.
      const ordered = name === 'docs posts' ? (list as SourcePage[]).sort(byDate) : list
      const target = listOf(site, name)
      target.length = 0
      for (const item of ordered) target.push(item)
    }
  }

  #hash(name: string): Hash {
    return name === 'config' ? (this.site?.config ?? this.#firstConfig) : (this.site?.data ?? {})
  }
}
