const encoder = new TextEncoder()
const decoder = new TextDecoder()

export function percentEncode(text: string, unsafe: RegExp): string {
  return text.replace(unsafe, (characters) =>
    Array.from(encoder.encode(characters), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`).join(''),
  )
}

/** Never fails: a stray `%` stays as it is. */
export function percentDecode(text: string): string {
  if (!text.includes('%')) return text
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) =>
    decoder.decode(Uint8Array.from(run.slice(1).split('%'), (hex) => Number.parseInt(hex, 16))),
  )
}

const UNSAFE_IN_PATH = /[^\w\-.~!$&'()*+,;=:@/]+/g
const UNSAFE_IN_QUERY = /[^\w\-.~!$&'()*+,;=:@/?]+/g
const UNSAFE_IN_URI = /[^\w\-.~!$&'()*+,;=:@/?#[\]]+/g

export function escapePath(path: string): string {
  return percentEncode(path, UNSAFE_IN_PATH)
}

/** Escapes what a URI cannot hold, without escaping an escape twice. */
export function escapeUri(text: string): string {
  return percentEncode(percentDecode(text), UNSAFE_IN_URI)
}

export function escapeFormValue(text: string): string {
  return percentEncode(text, /[^\w\-.~ ]+/g).replaceAll(' ', '+')
}

export function isAbsoluteUrl(url: string): boolean {
  return /^[a-z][a-z\d+.-]*:/i.test(url)
}

function removeDotSegments(path: string): string {
  if (!/(?:^|\/)\.\.?(?:\/|$)/.test(path)) return path
  const kept: string[] = []
  const segments = path.split('/')
  for (const [index, segment] of segments.entries()) {
    if (segment === '..' && (kept.length > 1 || kept[0] !== '')) kept.pop()
    if (segment !== '.' && segment !== '..') kept.push(segment)
    else if (index === segments.length - 1) kept.push('')
  }
  return kept.join('/')
}

function normalizeSegment(segment: string): string {
  return escapePath(percentDecode(segment).normalize()).replaceAll('/', '%2F')
}

function normalizeQuery(query: string): string {
  // These escapes mean something else than the characters that they stand for.
  const pieces = query.split(/(%2B|%26|%3B)/i)
  return pieces.map((piece, at) => (at % 2 ? piece : percentEncode(percentDecode(piece), UNSAFE_IN_QUERY))).join('')
}

const URL_PARTS = /^([a-z][a-z\d+.-]*:)?(\/\/[^/?#]*)?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/is
const ALREADY_NORMAL = /^(?:https?:\/\/[a-z\d.-]+)?(?:\/[\w-][\w.-]*)*\/(?:[\w-][\w.-]*)?$/

/** RFC 3986 normalization, as Jekyll's URL filters apply it. */
export function normalizeUrl(url: string): string {
  if (ALREADY_NORMAL.test(url)) return url
  const [, rawScheme = '', rawHost = '', rawPath = '', query, fragment] = URL_PARTS.exec(url) ?? []
  const scheme = rawScheme.toLowerCase()
  const host = rawHost.toLowerCase().replace(scheme === 'https:' ? /:443$/ : /:80$/, '')
  const path = removeDotSegments(rawPath.split('/').map(normalizeSegment).join('/'))
  return (
    scheme +
    host +
    (path === '' && /^https?:$/.test(scheme) ? '/' : path) +
    (query ? `?${normalizeQuery(query)}` : '') +
    (fragment ? `#${percentEncode(percentDecode(fragment), UNSAFE_IN_QUERY)}` : '')
  )
}
