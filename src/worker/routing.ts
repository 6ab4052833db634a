import type { Route } from '../bundle/format.ts'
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
  const folder = local.split('/')[1] ?? ''
  if (domains.hosts.includes(folder)) return domains.inFolders ? [local, local.slice(folder.length + 1)] : []
  return domains.hosts.includes(host) ? [`/${host}${local}`, local] : [local]
}

/** As GitHub Pages routes. A string is the path to redirect to. May suspend. */
export function findRoute(reader: BundleReader, host: string, path: string): Match | string | undefined {
  if (path === '/' && reader.manifest.baseurl !== '') return `${reader.manifest.baseurl}/`
  const indexOf = (folder: string): Match | undefined =>
    firstMatch(
      reader,
      INDEX_FILES.map((name) => folder + name),
    )
  for (const place of placesOf(reader, host, path)) {
    const found = place.endsWith('/')
      ? indexOf(place)
      : (firstMatch(reader, [place, `${place}.html`]) ?? (indexOf(`${place}/`) && `${path}/`))
    if (found) return found
  }
  return undefined
}

/** May suspend. */
export function nearestNotFoundPage(reader: BundleReader, host: string, path: string): Match | undefined {
  const folders = dirname(placesOf(reader, host, path)[0] ?? '').split('/', DEEPEST_NOT_FOUND_PAGE + 1)
  const candidates = folders.map((_, depth) => `${folders.slice(0, depth + 1).join('/')}/404.html`).reverse()
  // `permalink: pretty` moves a 404.html without a permalink of its own into a folder.
  return mapAll([...candidates, '/404/index.html'], (file) => firstMatch(reader, [file])).find(Boolean)
}
