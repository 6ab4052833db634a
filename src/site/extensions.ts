import { type Hash, toPlainHash } from '../values/types.ts'

/** With `edgewick.extensions: false`, the front matter keys that only Edgewick gives a meaning are plain data. */
export function usesExtensions(config: Hash): boolean {
  return toPlainHash(config.edgewick).extensions !== false
}
