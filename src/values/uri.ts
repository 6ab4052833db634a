import { strip } from './strings.ts'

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

/** `authority` starts with its two slashes. A host outside ASCII is written as Punycode. */
function normalizeAuthority(authority: string, scheme: string): string {
  const [, start = '', written = '', port = ''] = /^(\/\/(?:.*@)?)(.*?)(:\d*)?$/s.exec(authority) ?? []
  const host = written.toLowerCase().replace(/(?<=[^.])\.$/, '')
  const ascii = /[^ -~]|%/.test(host) ? (URL.parse(`http://${host}`)?.hostname ?? host) : host
  const isUsualPort = port === ':' || port === (scheme === 'https:' ? ':443' : ':80')
  return start + ascii + (isUsualPort ? '' : port)
}

const URL_PARTS = /^([a-z][a-z\d+.-]*:)?(\/\/[^/?#]*)?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/is
const ALREADY_NORMAL = /^(?:https?:\/\/[a-z\d.-]*[a-z\d])?(?:\/[\w-][\w.-]*)*\/(?:[\w-][\w.-]*)?$/

/** RFC 3986 normalization, as Jekyll's URL filters apply it. */
export function normalizeUrl(url: string): string {
  if (ALREADY_NORMAL.test(url)) return url
  const [, rawScheme = '', authority = '', rawPath = '', query, fragment] = URL_PARTS.exec(url) ?? []
  const scheme = rawScheme.toLowerCase()
  const path = removeDotSegments(strip(rawPath).split('/').map(normalizeSegment).join('/'))
  return (
    scheme +
    normalizeAuthority(authority, scheme) +
    (path === '' && /^https?:$/.test(scheme) ? '/' : path) +
    (query ? `?${normalizeQuery(query)}` : '') +
    (fragment ? `#${percentEncode(percentDecode(fragment), UNSAFE_IN_QUERY)}` : '')
  )
}
