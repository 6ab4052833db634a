import picomatch from 'picomatch'
import { basename } from '../../../src/values/paths.ts'

/** Jekyll's patterns also match by prefix, and their `*` crosses folders. */
function matcher(patterns: string[]): (path: string, isFolder: boolean) => boolean {
  const prefixes = patterns.map((pattern) => pattern.normalize().replace(/^\//, '')).filter((pattern) => pattern !== '')
  // With another character in place of each slash, a glob has no folders to stop at.
  const flatten = (path: string): string => path.replaceAll('/', '\u2215')
  const globs = prefixes
    .filter((pattern) => /[*?[]/.test(pattern))
    .map((pattern) => flatten(pattern).replace(/\*+/g, '*'))
  const matchesGlob = picomatch(globs, { dot: true, nobrace: true, noextglob: true, nonegate: true })
  return (stored, isFolder) => {
    const path = stored.normalize()
    return (
      prefixes.some((prefix) => path.startsWith(prefix) || (isFolder && prefix === `${path}/`)) ||
      (globs.length > 0 && matchesGlob(flatten(path)))
    )
  }
}

/** `include`, `exclude`, and the names that Jekyll never publishes. */
export class EntryFilter {
  readonly #included: (path: string, isFolder: boolean) => boolean
  readonly #excluded: (path: string, isFolder: boolean) => boolean

  constructor(include: string[], exclude: string[]) {
    this.#included = matcher(include)
    this.#excluded = matcher(exclude.filter((pattern) => !include.includes(pattern)))
  }

  /** `entry` is a name or a path below the folder being read; `path` is the same from the source. */
  accepts(entry: string, path: string, isFolder = false): boolean {
    const name = basename(entry)
    if (name.endsWith('.')) return false
    if (this.#included(entry, isFolder) || this.#included(name, isFolder)) return true
    return !/^[._#~]/.test(entry) && !/^[._#~]|~$/.test(name) && !this.#excluded(path, isFolder)
  }
}
