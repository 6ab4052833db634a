import { createRequire } from 'node:module'
import type * as Yaml from 'yaml'

const require = createRequire(import.meta.url)

/** A package that is loaded on its first use: most sites never need it, and reading is synchronous. */
export function lazyPackage<Exports>(name: string): () => Exports {
  let loaded: Exports | undefined
  return () => (loaded ??= require(name) as Exports)
}

export const yaml = lazyPackage<typeof Yaml>('yaml')
