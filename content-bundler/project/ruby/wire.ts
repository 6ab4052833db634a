import { mapAll } from '../../../src/suspension.ts'
import { Time, type TimeKind, type Zone } from '../../../src/values/time.ts'
import { asArray, entriesOf, float, integer, isKeyed, makeHash, WholeFloat } from '../../../src/values/types.ts'

/* Values on the pipe. What JSON has no form for is an object with a "$". The other end is lib/edgewick/wire.rb. */

/** Something that stays on one side, and that the other knows by a name. */
export type Reference =
  { $: 'site' } | { $: 'item'; id: number } | { $: 'drop'; id: number; keys?: string[]; text?: string }

type Tagged =
  | Reference
  | { $: 'time'; epoch: number; offset: number; kind: TimeKind }
  | { $: 'hash'; entries: [unknown, unknown][] }
  | { $: 'float' | 'integer'; text: string }

export interface References {
  zone: Zone
  /** Gives nothing for a plain value. */
  referenceTo(value: object): Reference | null | undefined
  resolve(reference: Reference): unknown
}

/** May suspend. */
export function encode(value: unknown, references: References): unknown {
  if (typeof value === 'string') return value.toWellFormed()
  if (typeof value === 'boolean') return value
  if (typeof value === 'bigint') return { $: 'integer', text: String(value) }
  if (typeof value === 'number') return Number.isFinite(value) ? value : { $: 'float', text: String(value) }
  if (typeof value !== 'object' || value === null) return null
  if (value instanceof WholeFloat) return { $: 'float', text: String(value.value) }
  if (value instanceof Date) {
    const { offset, kind } = value instanceof Time ? value : references.zone.at(value.getTime())
    return { $: 'time', epoch: value.getTime(), offset, kind }
  }
  const reference = references.referenceTo(value)
  if (reference !== undefined) return reference
  const items = value instanceof Set ? [...value] : asArray(value)
  if (items) return mapAll(items, (item) => encode(item, references))
  if (!isKeyed(value)) return null

  const entries = mapAll(entriesOf(value), (entry) => entry.map((part) => encode(part, references)))
  const isPlain = !(value instanceof Map) && entries.every(([key]) => typeof key === 'string' && key !== '$')
  return isPlain ? Object.fromEntries(entries) : { $: 'hash', entries }
}

export function decode(value: unknown, references: References): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) return value.map((item) => decode(item, references))
  if ('$' in value) return decodeTagged(value as Tagged, references)
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, decode(item, references)]))
}

function decodeTagged(value: Tagged, references: References): unknown {
  switch (value.$) {
    case 'float':
      return float(Number(value.text))
    case 'integer':
      return integer(BigInt(value.text))
    case 'hash':
      return makeHash(decode(value.entries, references) as [unknown, unknown][])
    case 'time': {
      const local = references.zone.at(value.epoch)
      const isLocal = value.kind === 'fixed' && local.offset === value.offset
      return isLocal ? local : new Time(value.epoch, value.offset, value.kind)
    }
    default:
      return references.resolve(value)
  }
}
