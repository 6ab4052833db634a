import { DocumentDrop } from '../site/document-drop.ts'
import { SiteDrop } from '../site/site-drop.ts'
import { mapAll } from '../suspension.ts'
import { asArray, entriesOf, isKeyed, makeHash, WholeFloat } from '../values/types.ts'

/** A value as plugins get it: a copy of their own, with nothing lazy left in it. May suspend. */
export function expose(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (value instanceof WholeFloat) return value.value
  if (value instanceof DocumentDrop) return value.loaded()
  if (value instanceof SiteDrop) return expose(value.config)
  const items = asArray(value)
  if (items) return mapAll(items, expose)
  return isKeyed(value) ? makeHash(mapAll(entriesOf(value), ([key, item]) => [key, expose(item)])) : value
}
