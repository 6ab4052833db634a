import type { Data, SourcePage, SourceSite } from '../../../../src/api/index.ts'
import { hashOf, isSet, listOf, textOf } from '../../../../src/builtins/support/values.ts'
import { compare } from '../../../../src/values/compare.ts'
import { isKeyed } from '../../../../src/values/types.ts'

/** Each setting that filters, with the key of the front matter that it looks at. */
const FILTERS = { category: 'categories', tag: 'tags', locale: 'locale' }

export const normalize = (name: unknown): string => textOf(name).toLowerCase().trim()

function split(value: unknown, separator: RegExp): string[] {
  return (typeof value === 'string' ? value.split(separator) : listOf(value).map(textOf)).filter((name) => name !== '')
}

/** A document's tags, categories or locales, as written. Commas and semicolons part them, even in a list. */
export function termsOf({ data }: SourcePage, key: string): string[] {
  return split(data[key], /[;,\s]/).flatMap((term) => split(term.trim(), /[;,]/))
}

export const isListable = ({ data }: SourcePage): boolean => !Object.hasOwn(data, 'pagination')

/** Picks and orders the documents for each paginated page. The pages of all tags share one index. */
export class Selector {
  readonly #site: SourceSite
  readonly #indexes = new Map<string, Map<string, Set<SourcePage>>>()

  constructor(site: SourceSite) {
    this.#site = site
  }

  select(settings: Data): SourcePage[] {
    const labels = split(settings.collection, /[;,\s]/).map(normalize)
    const [first, ...others] = Object.entries(FILTERS).flatMap(([setting, key]) =>
      split(settings[setting], /[;,]/)
        .map(normalize)
        // To the gem, every document is in the category "posts".
        .filter((term) => setting !== 'category' || term !== 'posts')
        .map((term) => this.#index(labels, key).get(term) ?? new Set<SourcePage>()),
    )
    const chosen = [...(first ?? this.#documentsIn(labels))].filter((page) => others.every((set) => set.has(page)))
    return isSet(settings.sort_field) ? inOrder(chosen, settings) : chosen
  }

  #documentsIn(labels: string[]): SourcePage[] {
    const { collections } = this.#site
    return labels
      .flatMap((label) => (label === 'all' ? [...collections.keys()].filter((name) => name !== 'posts') : label))
      .flatMap((label) => collections.get(label)?.docs ?? [])
      .filter((document) => isListable(document) && !isSet(document.data.hidden))
  }

  #index(labels: string[], key: string): Map<string, Set<SourcePage>> {
    const name = [key, ...labels].join()
    const known = this.#indexes.get(name)
    if (known) return known
    const index = new Map<string, Set<SourcePage>>()
    for (const document of this.#documentsIn(labels)) {
      for (const term of termsOf(document, key).map(normalize))
        index.set(term, (index.get(term) ?? new Set()).add(document))
    }
    this.#indexes.set(name, index)
    return index
  }
}

function inOrder(documents: SourcePage[], { sort_field, sort_reverse, offset }: Data): SourcePage[] {
  const path = textOf(sort_field).split(':').map(normalize)
  const keyed = documents.map((document) => ({ document, key: sortKey(document, path) }))
  keyed.sort(({ key: left }, { key: right }) => {
    if (left === null || right === null) return Number(right === null) - Number(left === null)
    return compare(left, right) ?? 0
  })
  // The offset drops the last in rising order, whichever way they are then listed.
  const kept = keyed.slice(0, Math.max(0, keyed.length - Math.max(0, Number(offset) || 0)))
  return (isSet(sort_reverse) ? kept.reverse() : kept).map(({ document }) => document)
}

function sortKey(document: SourcePage, path: string[]): unknown {
  if (path.join() === 'date') return document.date
  const value = path.reduce<unknown>((inner, key) => hashOf(inner)[key], document.data)
  if (typeof value === 'string') return value.toLowerCase()
  return isKeyed(value) ? null : (value ?? null)
}
