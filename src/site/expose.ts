import { mapAll } from '../suspension.ts'
import { Time } from '../values/time.ts'
import { asArray, Drop, entriesOf, isKeyed, makeHash, WholeFloat } from '../values/types.ts'

/** A drop that plugins do not get as a copy of all its keys. */
export abstract class PluginFacingDrop extends Drop {
  /** May suspend. */
  abstract forPlugins(): unknown
}

/** A value as plugins get it: a copy of their own, with nothing lazy left in it. May suspend. */
export function expose(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (value instanceof WholeFloat) return value.value
  if (value instanceof Time) return copyOf(value)
  if (value instanceof PluginFacingDrop) return value.forPlugins()
  const items = asArray(value)
  if (items) return mapAll(items, expose)
  return isKeyed(value) ? makeHash(mapAll(entriesOf(value), ([key, item]) => [key, expose(item)])) : value
}

export const copyOf = (time: Time): Time => new Time(time.getTime(), time.offset, time.kind)

const DATE_SETTERS = Object.getOwnPropertyNames(Date.prototype).filter((name) => name.startsWith('set'))

function refuse(): never {
  throw new TypeError('The configuration cannot be changed while pages render.')
}

function methodsThatChange(value: object): string[] {
  if (value instanceof Map) return ['set', 'delete', 'clear']
  return value instanceof Date ? DATE_SETTERS : []
}

/** For a value that is too large to copy for each page. `Object.freeze` alone would leave maps and dates open. */
export function freeze(value: unknown): void {
  if (typeof value !== 'object' || value === null || Object.isFrozen(value)) return
  for (const name of methodsThatChange(value)) Object.defineProperty(value, name, { value: refuse })
  Object.freeze(value)
  for (const item of value instanceof Map ? value.values() : Object.values(value)) freeze(item)
}
