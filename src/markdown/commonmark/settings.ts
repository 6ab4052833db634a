import { toText } from '../../values/text.ts'
import { toPlainHash, wrapInArray } from '../../values/types.ts'

/** The `options` and `extensions` under `commonmark:`, in lower case. No name is in both lists. */
export type Switches = ReadonlySet<string>

export function readSwitches(settings: unknown): Switches {
  const { options, extensions } = toPlainHash(settings)
  return new Set([...wrapInArray(options), ...wrapInArray(extensions)].map((name) => toText(name).toLowerCase()))
}
