import { usesExtensions } from '../../../src/site/extensions.ts'
import type { Hash } from '../../../src/values/types.ts'

/** Front matter keys that mean something here and nothing to Jekyll. `markdown` is one too, which templates read. */
export const EXTENSION_KEYS = ['format', 'base_dir', 'domain', 'scheme', 'paginate'] as const

export type ExtensionKeys = Partial<Record<(typeof EXTENSION_KEYS)[number], unknown>>

export function extensionKeysOf(data: Hash, config: Hash): ExtensionKeys {
  return usesExtensions(config) ? data : {}
}
