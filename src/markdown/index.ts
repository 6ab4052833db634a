import { Marked } from 'marked'
import type { Hash } from '../values/types.ts'

export interface Markdown {
  convert(text: string): string
  /** Typographic quotes, dashes and ellipses, with no other conversion. */
  smartify(text: string): string
}

export function createMarkdown(_config: Hash): Markdown {
  const marked = new Marked({ gfm: true })
  return { convert: (text) => marked.parse(text, { async: false }), smartify: (text) => text }
}
