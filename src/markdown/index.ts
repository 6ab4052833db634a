import type { Hash } from '../values/types.ts'
import { createKramdown, createSmartyPants } from './kramdown/index.ts'

export interface Markdown {
  convert(text: string): string
  /** Typographic quotes, dashes and ellipses, with no other conversion. */
  smartify(text: string): string
}

export function createMarkdown(config: Hash): Markdown {
  return { convert: createKramdown(config), smartify: createSmartyPants(config) }
}
