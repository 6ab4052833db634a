import { parse as parseRanges, type Range } from 'range-parser'

/** range-parser's code for a range that lies past the end. */
const UNSATISFIABLE = 2

/** Whether the reader has this response already. RFC 9110, section 13.2.2: a tag decides, and only without one a date. */
export function isUnchanged(asked: Headers, given: Headers): boolean {
  const tags = asked.get('If-None-Match')
  if (tags !== null) return holdsTag(tags, given.get('ETag'))
  const since = asked.get('If-Modified-Since')
  const modified = since && given.get('Last-Modified')
  if (!since || !modified) return false
  // A rollback brings back an earlier date, so a date between this one and now proves nothing.
  return Date.parse(since) === Date.parse(modified) || Date.parse(since) > Date.now() - 1000
}

/** The comparison is weak, since compression on the way makes a tag weak. */
function holdsTag(tags: string, etag: string | null): boolean {
  const strong = (tag: string | null): string | undefined => tag?.trim().replace(/^W\//, '')
  return tags.trim() === '*' || tags.split(',').some((tag) => strong(tag) === strong(etag))
}

/** Several ranges at once get the whole file, as RFC 9110 allows in section 14.2. So does a header that makes no sense. */
export function requestedRange(asked: Headers, given: Headers, size: number): Range | 'unsatisfiable' | undefined {
  const version = asked.get('If-Range')
  if (version !== null && version !== given.get('ETag') && version !== given.get('Last-Modified')) return undefined
  const { code, type, ranges } = parseRanges(size, asked.get('Range') ?? '')
  if (type !== 'bytes' || ranges.length > 1) return undefined
  return ranges[0] ?? (code === UNSATISFIABLE ? 'unsatisfiable' : undefined)
}

export function contentRange(range: Range | 'unsatisfiable', size: number): string {
  return range === 'unsatisfiable' ? `bytes */${size}` : `bytes ${range.start}-${range.end}/${size}`
}
