import type { Data } from '../../api/index.ts'

/* Front matter and settings can hold anything, so these read them without assuming a shape. */

/** True as Ruby and Liquid mean it: zero and the empty string count. */
export function isSet(value: unknown): boolean {
  return value !== undefined && value !== null && value !== false
}

export function isHash(value: unknown): boolean {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date)
}

/** Anything but a hash gives an empty one. */
export function hashOf(value: unknown): Data {
  if (value instanceof Map) return Object.fromEntries(value)
  return isHash(value) ? (value as Data) : {}
}

/** A single value counts as a list of one. */
export function listOf(value: unknown): unknown[] {
  return (Array.isArray(value) ? value : [value]).filter(isSet)
}

export function textOf(value: unknown): string {
  if (Array.isArray(value)) return value.map(textOf).join('')
  return isData(value) ? inspect(value) : String(value ?? '')
}

/** A hash as front matter gives it, and not a document or a number. */
export const isData = (value: unknown): boolean =>
  value instanceof Map || (isHash(value) && Object.getPrototypeOf(value) === Object.prototype)

export function entriesOf(hash: unknown): [unknown, unknown][] {
  return hash instanceof Map ? [...hash] : Object.entries(hashOf(hash))
}

/** As Ruby prints it. A site in several languages often has a hash where a gem expects text. */
function inspect(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inspect).join(', ')}]`
  if (!isData(value)) return typeof value === 'string' ? JSON.stringify(value) : String(value ?? 'nil')
  const pairs = entriesOf(value).map((entry) => entry.map(inspect).join('=>'))
  return `{${pairs.join(', ')}}`
}

export function firstSet(...values: unknown[]): unknown {
  return values.find(isSet)
}

/** The first value that Liquid's `default` would keep. */
export function firstFilled(...values: unknown[]): unknown {
  return values.find((value) => {
    if (Array.isArray(value)) return value.length > 0
    return isHash(value) ? Object.keys(hashOf(value)).length > 0 : isSet(value) && value !== ''
  })
}

/** A plugin's section of the configuration, over its defaults. A key with no value keeps the default. */
export function optionsOf<Options extends object>(section: unknown, defaults: Options): Options {
  const given = Object.entries(hashOf(section)).filter(([, value]) => value !== null && value !== undefined)
  return { ...defaults, ...Object.fromEntries(given) }
}
