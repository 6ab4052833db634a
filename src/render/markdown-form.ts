import type { DocumentRecord } from '../bundle/format.ts'
import { isHtmlExtension } from '../values/paths.ts'
import { type Hash, toPlainHash } from '../values/types.ts'

export const servesMarkdown = (config: Hash): boolean => toPlainHash(config.edgewick).markdown_responses === true

/** Whether a client that prefers Markdown gets that of this page. */
export function hasMarkdownForm(
  { format, extension, redirect, data }: Pick<DocumentRecord, 'format' | 'extension' | 'redirect'> & { data: Hash },
  config: Hash,
): boolean {
  const isMarkdownPage = format.endsWith('markdown') && isHtmlExtension(extension) && redirect === undefined
  return servesMarkdown(config) && isMarkdownPage && data.markdown_responses !== false
}
