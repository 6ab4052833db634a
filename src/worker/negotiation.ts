import { parseAccept } from 'hono/utils/accept'

/**
 * RFC 9110, section 12.5.1: the most specific range gives a type its weight. Between equal weights, a type that is named
 * goes before one that a wildcard covers, and then the earlier before the later.
 */
export function prefersMarkdown({ headers }: Request): boolean {
  const accept = headers.get('Accept')?.toLowerCase()
  if (!accept?.includes('text/')) return false
  const ranges = parseAccept(accept)
  const rangeFor = (type: string): (typeof ranges)[number] | undefined =>
    [type, 'text/*', '*/*'].map((name) => ranges.find((range) => range.type === name)).find(Boolean)
  const [markdown, html] = [rangeFor('text/markdown'), rangeFor('text/html')]
  if (!markdown || markdown.q === 0) return false
  if (!html || markdown.q !== html.q) return markdown.q > (html?.q ?? 0)
  if (markdown.type !== 'text/markdown') return false
  return html.type !== 'text/html' || ranges.indexOf(markdown) < ranges.indexOf(html)
}

/** Whether a kept response is one of a page's two forms. */
export const isNegotiated = ({ headers }: Response): boolean => headers.get('Vary') === 'Accept'
