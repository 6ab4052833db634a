import type { BundleReader } from '../bundle/reader.ts'
import { type Detour, detourByRules, isRedirection, locationOf, toOwnHost } from '../hosting/redirects.ts'
import { escapePath } from '../values/uri.ts'
import { findRoute, isRedirect, type Match, nearestNotFoundPage, requestPath } from './routing.ts'

/** Where a request ends. */
export type Destination =
  | { kind: 'own'; match: Match }
  /** The page of another address, such as the one for a 404. */
  | { kind: 'borrowed'; match: Match; status?: number }
  | { kind: 'redirect'; location: string; status: number }
  | { kind: 'nothing' }

export function isMissing(destination: Destination): boolean {
  return destination.kind === 'nothing' || (destination.kind === 'borrowed' && destination.status === 404)
}

/** May suspend. */
export function destinationOf(reader: BundleReader, url: URL): Destination {
  const path = requestPath(url)
  const found = findRoute(reader, url.hostname, path)
  const detour = toOwnHost(reader.manifest, url) ?? detourByRules(reader, url, escapePath(path), found !== undefined)
  if (detour && isRedirection(detour.status)) {
    return { kind: 'redirect', location: locationOf(detour, url), status: detour.status }
  }
  if (detour) return rewritten(reader, detour) ?? notFound(reader, url.hostname, path)
  if (isRedirect(found)) return { kind: 'redirect', location: escapePath(found.redirectTo) + url.search, status: 301 }
  return found ? { kind: 'own', match: found } : notFound(reader, url.hostname, path)
}

function rewritten(reader: BundleReader, { target, status }: Detour): Destination | undefined {
  let found = findRoute(reader, target.hostname, requestPath(target))
  if (isRedirect(found)) found = findRoute(reader, target.hostname, found.redirectTo)
  if (!found || isRedirect(found)) return undefined
  return { kind: 'borrowed', match: found, status: status === 200 ? undefined : status }
}

function notFound(reader: BundleReader, host: string, path: string): Destination {
  const match = nearestNotFoundPage(reader, host, path)
  return match ? { kind: 'borrowed', match, status: 404 } : { kind: 'nothing' }
}
