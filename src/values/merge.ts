import { Time } from './time.ts'
import { entriesOf, type Hash, isPlainHash, makeHash } from './types.ts'

function isMergeable(value: unknown): value is Hash | Map<unknown, unknown> {
  return isPlainHash(value) || value instanceof Map
}

function mergeValues(base: unknown, over: unknown): unknown {
  // As in Jekyll, nil never replaces a value.
  if (over === null || over === undefined) return base ?? null
  if (!isMergeable(base) || !isMergeable(over)) return over
  const merged = new Map(entriesOf(base))
  for (const [key, value] of entriesOf(over)) merged.set(key, mergeValues(merged.get(key), value))
  return makeHash([...merged])
}

/** Lays `over` on `base`, hash by hash, and changes neither. */
export function deepMerge(base: Hash, over: Hash): Hash {
  const merged = { ...base, ...over }
  for (const key in base) {
    if (Object.hasOwn(over, key)) merged[key] = mergeValues(base[key], over[key])
  }
  return merged
}

/** Copies hashes, arrays and times. Other values cannot be changed, or have an identity to keep. */
export function deepCopy<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) return value.map(deepCopy) as T
  if (value instanceof Time) return new Time(value.getTime(), value.offset, value.kind) as T
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [key, deepCopy(item)])) as T
  if (!isPlainHash(value)) return value
  const copy: Hash = { ...value }
  for (const key in copy) {
    if (typeof copy[key] === 'object') copy[key] = deepCopy(copy[key])
  }
  return copy as T
}

/** Whether a value is still just what `deepCopy` made of `original`. */
export function isCopyOf(value: unknown, original: unknown): boolean {
  if (value === original) return true
  if (Array.isArray(value) && Array.isArray(original)) {
    return value.length === original.length && value.every((item, at) => isCopyOf(item, original[at]))
  }
  if (value instanceof Time && original instanceof Time) {
    return value.getTime() === original.getTime() && value.offset === original.offset && value.kind === original.kind
  }
  if (value instanceof Map && original instanceof Map) return isCopyOf([...value], [...original])
  if (!isPlainHash(value) || !isPlainHash(original)) return false
  const keys = Object.keys(original)
  let at = 0
  for (const key in value) if (key !== keys[at++] || !isCopyOf(value[key], original[key])) return false
  return at === keys.length
}
