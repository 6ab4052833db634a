import type { Manifest, RedirectRule } from '../bundle/format.ts'
import type { BundleReader } from '../bundle/reader.ts'
import { type Address, type Captures, fillIn, matchPattern } from './patterns.ts'

/** With a status of 3xx the reader is sent to `target`. With any other, its page is served in place. */
export interface Detour {
  target: URL
  status: number
}

export const isRedirection = (status: number): boolean => status >= 300 && status < 400

/** The key of the rules that have no wildcard. */
export const withoutFinalSlash = (path: string): string => path.replace(/(?<=.)\/$/, '')

const withSlashToggled = (path: string): string => (path.endsWith('/') ? withoutFinalSlash(path) : `${path}/`)

export const twinOf = (host: string): string => (host.startsWith('www.') ? host.slice('www.'.length) : `www.${host}`)

/** As on GitHub Pages, `www.` before the site's domain leads to the domain, and the reverse. */
export function toOwnHost({ hosting }: Manifest, { hostname, pathname, search }: URL): Detour | undefined {
  const hosts = hosting?.hosts ?? []
  const twin = twinOf(hostname)
  if (hosts.includes(hostname) || !hosts.includes(twin)) return undefined
  return { target: new URL(`https://${twin}${pathname}${search}`), status: 301 }
}

/** What the first rule of `_redirects` that applies says. `isTaken` means that the site has something there. May suspend. */
export function detourByRules(reader: BundleReader, url: URL, path: string, isTaken: boolean): Detour | undefined {
  const { redirects } = reader.manifest.hosting ?? {}
  if (!redirects) return undefined
  const nearby = reader.lookUp(redirects.exact, withoutFinalSlash(path)) ?? []
  const exact = nearby.filter(({ pattern }) => pattern === path)
  const rules = [...(exact.length > 0 ? exact : nearby), ...redirects.patterns]
  const forgivesSlash = !isTaken || redirects.ignoreFinalSlash === true
  const spellings = forgivesSlash ? [path, withSlashToggled(path)] : [path]
  const addresses = spellings.map((spelling): Address => ({ host: url.hostname, path: spelling }))

  for (const rule of rules.sort((left, right) => left.line - right.line)) {
    if (isTaken && rule.yieldsToFiles) continue
    const captures = addresses.map((address) => matchPattern(rule, address)).find(Boolean)
    const target = captures && targetOf(rule, captures, url)
    if (!target) continue
    const leadsToItself = isRedirection(rule.status) && target.origin === url.origin && target.pathname === path
    if (!leadsToItself) return { target, status: rule.status }
  }
  return undefined
}

function targetOf({ to }: RedirectRule, captures: Captures, url: URL): URL | null {
  const filled = fillIn(to, captures)
  // With two slashes at its start, a reader's own text could name another host.
  const target = URL.parse(to.startsWith('/') ? filled.replace(/^\/+/, '/') : filled, url.href)
  if (target && target.search === '') target.search = url.search
  return target
}

export function locationOf({ target }: Detour, from: URL): string {
  const isLocal = target.origin === from.origin && !target.pathname.startsWith('//')
  return isLocal ? target.href.slice(target.origin.length) : target.href
}
