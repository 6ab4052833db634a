import { mapAll } from '../suspension.ts'
import { timeText } from './strftime.ts'
import { asTime } from './time.ts'
import { asArray, Drop, entriesOf, floatText, isKeyed, isList, isNumeric, type Keyed, Range } from './types.ts'

/** Ruby's `to_s`. */
export function toText(value: unknown): string {
  if (typeof value === 'string') return value
  if (value === null || value === undefined) return ''
  if (typeof value === 'number') return Number.isInteger(value) ? String(value) : floatText(value)
  if (typeof value === 'boolean' || isNumeric(value)) return String(value)
  if (value instanceof Date) return timeText(asTime(value))
  return (value instanceof Drop ? value.text() : undefined) ?? inspect(value)
}

/** What `{{ value }}` prints: an array gives its items, run together. */
export function toOutput(value: unknown): string {
  if (typeof value === 'string') return value
  return isList(value) ? mapAll(asArray(value) ?? [], toOutput).join('') : toText(value)
}

const CONTROL_NAMES: Record<number, string> = { 7: 'a', 8: 'b', 9: 't', 10: 'n', 11: 'v', 12: 'f', 13: 'r', 27: 'e' }

function quote(text: string): string {
  const escaped = text.replace(/["\\]|#(?=[{$@])|\p{Cc}/gu, (character) => {
    const code = character.charCodeAt(0)
    if (code >= 32 && code < 127) return `\\${character}`
    return `\\${CONTROL_NAMES[code] ?? `u${code.toString(16).toUpperCase().padStart(4, '0')}`}`
  })
  return `"${escaped}"`
}

function entriesAtDepth(keyed: Keyed, depth: number): [unknown, unknown][] {
  return keyed instanceof Drop ? mapAll(keyed.keysAtDepth(depth), (key) => [key, keyed.get(key)]) : entriesOf(keyed)
}

export function inspect(value: unknown, depth = 0): string {
  if (value === null || value === undefined) return 'nil'
  if (typeof value === 'string') return quote(value)
  if (value instanceof Range) return `${value.first}..${value.last}`
  if (value instanceof Drop && !value.isHash) return JSON.stringify(JSON.parse(toJson(value, depth)), null, 2)
  const items = asArray(value)
  const inspectItem = (item: unknown): string => (item instanceof Drop && item.summary()) || inspect(item, depth)
  if (items) return `[${mapAll(items, inspectItem).join(', ')}]`
  if (isKeyed(value)) {
    const inner = value instanceof Drop ? depth + 1 : depth
    const pairs = mapAll(entriesAtDepth(value, depth), ([key, item]) => `${inspect(key)}=>${inspect(item, inner)}`)
    return `{${pairs.join(', ')}}`
  }
  return typeof value === 'boolean' || isNumeric(value) || value instanceof Date ? toText(value) : ''
}

/** Ruby's `to_json`. `depth` counts the drops around the value. */
export function toJson(value: unknown, depth = 0): string {
  if (value === null || value === undefined) return 'null'
  if (typeof value === 'boolean' || isNumeric(value)) return toText(value)
  const items = value instanceof Range ? undefined : asArray(value)
  if (items) return `[${mapAll(items, (item) => toJson(item, depth)).join(',')}]`
  if (!isKeyed(value)) return JSON.stringify(toText(value))
  const inner = value instanceof Drop ? depth + 1 : depth
  const pairs = mapAll(entriesAtDepth(value, depth), ([key, item]) => `${toJson(toText(key))}:${toJson(item, inner)}`)
  return `{${pairs.join(',')}}`
}
