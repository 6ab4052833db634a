import type { Manifest, Route } from '../bundle/format.ts'
import type { BundleReader } from '../bundle/reader.ts'
import { mapAll } from '../suspension.ts'
import { dirname } from '../values/paths.ts'
import { percentDecode } from '../values/uri.ts'

export interface Match {
  route: Route
  /** The path that `build` would write it to. */
  file: string
}

const INDEX_FILES = ['index.html', 'index.htm', 'index.xhtml', 'index.xml', 'index.json']
/** Bounds the reads that one wrong address can cause. */
const DEEPEST_NOT_FOUND_PAGE = 6

/** The one spelling under which a path is routed and cached. It never starts with two slashes. */
export function requestPath({ pathname }: URL): string {
  const path = pathname.includes('%') ? percentDecode(pathname).normalize() : pathname
  return path.includes('//') ? path.replace(/\/{2,}/g, '/') : path
}

function firstMatch(reader: BundleReader, files: string[]): Match | undefined {
  for (const file of files) {
    const route = reader.lookUp(reader.manifest.routes, file)
    if (route !== undefined) return { route, file }
  }
  return undefined
}

/** The places in the output that a request may mean, best first. Files without a domain serve every domain. */
function placesOf({ manifest: { baseurl, domains } }: BundleReader, host: string, path: string): string[] {
  if (!`${path}/`.startsWith(`${baseurl}/`)) return []
  const local = path.slice(baseurl.length)
  if (!domains) return [local]
  const firstName = local.split('/')[1] ?? ''
  const namesDomain = domains.hosts.includes(firstName)
  if (!namesDomain) return domains.hosts.includes(host) ? [`/${host}${local}`, local] : [local]
  // A domain's folder is an address only where one host serves all domains.
  const withoutDomain = local.slice(firstName.length + 1)
  return domains.inFolders ? [local, withoutDomain] : []
}

/** A request's path as plugins' routes see it, and the domain that it is for. Nothing if it lies outside the site. */
export function placeForPlugins(
  { baseurl, domains }: Manifest,
  host: string,
  path: string,
): { path: string; domain?: string } | undefined {
  if (!`${path}/`.startsWith(`${baseurl}/`)) return undefined
  const local = path.slice(baseurl.length) || '/'
  const folder = local.split('/')[1] ?? ''
  if (domains?.inFolders && domains.hosts.includes(folder)) {
    return { path: local.slice(folder.length + 1) || '/', domain: folder }
  }
  return { path: local, domain: domains?.hosts.includes(host) ? host : undefined }
}

function indexOf(reader: BundleReader, folder: string): Match | undefined {
  const files = INDEX_FILES.map((name) => folder + name)
  return firstMatch(reader, files)
}

export interface Redirect {
  redirectTo: string
}

/** As GitHub Pages routes. May suspend. */
export function findRoute(reader: BundleReader, host: string, path: string): Match | Redirect | undefined {
  const { baseurl } = reader.manifest
  if (path === '/' && baseurl !== '') return { redirectTo: `${baseurl}/` }
  for (const place of placesOf(reader, host, path)) {
    const isFolder = place.endsWith('/')
    const match = isFolder ? indexOf(reader, place) : firstMatch(reader, [place, `${place}.html`])
    if (match) return match
    // Relative links in a folder's index work only under the address with the slash.
    if (!isFolder && indexOf(reader, `${place}/`)) return { redirectTo: `${path}/` }
  }
  return undefined
}

export function isRedirect(found: Match | Redirect | undefined): found is Redirect {
  return found !== undefined && 'redirectTo' in found
}

/** May suspend. */
export function nearestNotFoundPage(reader: BundleReader, host: string, path: string): Match | undefined {
  const [place = ''] = placesOf(reader, host, path)
  const names = dirname(place).split('/', DEEPEST_NOT_FOUND_PAGE + 1)
  const folders = names.map((_, depth) => names.slice(0, depth + 1).join('/'))
  const candidates = folders.reverse().map((folder) => `${folder}/404.html`)
  // `permalink: pretty` moves a 404.html without a permalink of its own into a folder.
  candidates.push('/404/index.html')
  return mapAll(candidates, (file) => firstMatch(reader, [file])).find(Boolean)
}
