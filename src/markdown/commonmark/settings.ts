import { toText } from '../../values/text.ts'
import { toPlainHash, wrapInArray } from '../../values/types.ts'

/** The `options` and `extensions` under `commonmark:`, in lower case. No name is in both lists. */
export type Switches = ReadonlySet<string>

/** The switch for GitHub Pages' variant, which has heading ids and its own markup for code. */
export const GITHUB_PAGES = 'GitHub Pages'

export type Variant = 'plain' | typeof GITHUB_PAGES

export function readSwitches(settings: unknown, variant: Variant): Switches {
  const { options, extensions } = toPlainHash(settings)
  const names = [...wrapInArray(options), ...wrapInArray(extensions)].map((name) => toText(name).toLowerCase())
  return new Set([...names, variant])
}
