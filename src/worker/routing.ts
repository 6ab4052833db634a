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
  const routes = mapAll(files, (file) => reader.lookUp(reader.manifest.routes, file))
  const at = routes.findIndex((route) => route !== undefined)
  return at === -1 ? undefined : { route: routes[at] as Route, file: files[at] as string }
}

function withinSite({ manifest }: BundleReader, path: string): string | undefined {
  return `${path}/`.startsWith(`${manifest.baseurl}/`) ? path.slice(manifest.baseurl.length) : undefined
}

/** As GitHub Pages routes. A string is the path to redirect to. May suspend. */
export function findRoute(reader: BundleReader, path: string): Match | string | undefined {
  const local = withinSite(reader, path)
  if (local === undefined) return path === '/' ? `${reader.manifest.baseurl}/` : undefined
  const indexOf = (folder: string): Match | undefined =>
    firstMatch(
      reader,
      INDEX_FILES.map((name) => folder + name),
    )
  if (local.endsWith('/')) return indexOf(local)
  return firstMatch(reader, [local, `${local}.html`]) ?? (indexOf(`${local}/`) && `${path}/`)
}

/** May suspend. */
export function nearestNotFoundPage(reader: BundleReader, path: string): Match | undefined {
  const folders = dirname(withinSite(reader, path) ?? '').split('/', DEEPEST_NOT_FOUND_PAGE + 1)
  const candidates = folders.map((_, depth) => `${folders.slice(0, depth + 1).join('/')}/404.html`).reverse()
  // `permalink: pretty` moves a 404.html without a permalink of its own into a folder.
  return firstMatch(reader, [...candidates, '/404/index.html'])
}
