import { mapAll } from '../../suspension.ts'
import { inspect } from '../../values/text.ts'
import { asArray, entriesOf, type Hash, isHash } from '../../values/types.ts'

/* What the filters that select and group have in common. These are not filters. */

/** The items of a list, or the values of a hash. */
export function candidates(input: unknown): unknown[] | undefined {
  return asArray(input) ?? (isHash(input) ? entriesOf(input).map(([, value]) => value) : undefined)
}

export function select(items: unknown[], holds: (item: unknown) => boolean): unknown[] {
  const verdicts = mapAll(items, holds)
  return items.filter((_, index) => verdicts[index])
}

export function groups(input: unknown, nameOf: (item: unknown) => unknown): unknown {
  const items = asArray(input) ?? (isHash(input) ? entriesOf(input) : undefined)
  if (!items) return input
  const found = new Map<string, Hash & { items: unknown[]; size: number }>()
  for (const [index, name] of mapAll(items, nameOf).entries()) {
    const key = typeof name === 'string' ? `"${name}` : `=${inspect(name)}`
    const group = found.get(key) ?? { name, items: [], size: 0 }
    group.size = group.items.push(items[index])
    found.set(key, group)
  }
  return [...found.values()]
}
