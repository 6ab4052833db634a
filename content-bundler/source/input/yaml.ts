import type { Place } from '../../../src/errors.ts'
import type { Zone } from '../../../src/values/time.ts'
import { noteSlips } from './slips.ts'
import type { Warn } from './warn.ts'
import { readAnyYaml } from './yaml/full.ts'
import { readSimpleYaml } from './yaml/simple.ts'

/** Reads YAML, and so JSON, as Jekyll does. `place` is where the text starts. */
export function parseYaml(text: string, zone: Zone, place: Place, warn?: Warn): unknown {
  if (warn) noteSlips(text, zone, place, warn)
  return readSimpleYaml(text, zone, place.file) ?? readAnyYaml(text, zone, place, warn)
}
