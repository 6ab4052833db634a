import { BLOB_FOLDER } from '../../../src/bundle/assets-store.ts'
import type { BlobName } from '../../../src/bundle/format.ts'
import type { BundleReader } from '../../../src/bundle/reader.ts'
import { detourByRules } from '../../../src/hosting/redirects.ts'
import { escapePath } from '../../../src/values/uri.ts'
import type { Bundle } from '../../bundler.ts'
import type { Packed } from '../../pack/blob-set.ts'
import { isRuleFile, type Output, type PublishedFile, type PublishedPage } from '../../pack/routes.ts'
import { readerInMemory } from '../../prerender/local-renderer.ts'
import { foldersAbove } from '../../source/input/folders-above.ts'
import { AssetHeaders } from './asset-headers.ts'

/** A static file, with its name in the source. */
export type Upload = PublishedFile & { file: string }

/** A page that the bundler has rendered. Its bytes are one of the blobs. */
type Rendered = Pick<Upload, 'file' | 'blob' | 'size' | 'viaWorker'> & { source?: undefined }

/** Where each part of a bundle goes among the assets. */
export interface AssetLayout {
  /** Private: only the Worker reads them. */
  blobs: Map<BlobName, Packed | Upload>
  /** By public path. Assets serves them without running the Worker, which costs nothing. */
  direct: Map<string, Upload | Rendered>
  /** The text of the `_headers` that Assets follows for those. */
  headers: string
}

/** Names that Assets or wrangler would obey, drop or refuse, or that Cloudflare keeps for itself. */
const RESERVED = new RegExp(
  `(?:/_headers|/_redirects|^/(?:\\.assetsignore|cdn-cgi|${BLOB_FOLDER}))(?:/|$)|^/_worker\\.js`,
  'i',
)
/** Assets would answer these with a redirect to another spelling, or some file system could not hold them. */
const AWKWARD = /[^\w\-.~!'() /\u0080-\uffff]|[. ](?:\/|$)|\/\//

/** Not HTML, which has several addresses and may have a Markdown form. */
const PLAIN_TEXT_FILE = /\.(?:css|m?js|map|json|xml|txt|svg)$/

const ANY_HOST = new URL('https://any.invalid')

/** Tells whether a path fits into one tree with those before it, even on a file system that ignores case. */
function treeOfPaths(): (path: string) => boolean {
  const taken = new Map<string, string>()
  return (path) => {
    const folders = foldersAbove(path)
    const clashes = (folder: string): boolean => (taken.get(folder.toLowerCase()) ?? `${folder}/`) !== `${folder}/`
    if (taken.has(path.toLowerCase()) || folders.some(clashes)) return false
    for (const folder of folders) taken.set(folder.toLowerCase(), `${folder}/`)
    taken.set(path.toLowerCase(), path)
    return true
  }
}

/** A page that the bundler rendered anyway, if it is served just as a static file of its name would be. */
function renderedFile(
  { listing, copy, file, path }: Output & PublishedPage,
  reader: BundleReader,
): Rendered | undefined {
  const { id, immutable, contentType, document } = listing
  const needsWorker = immutable || contentType || document.redirect !== undefined || reader.manifest.domains
  if (needsWorker || copy !== undefined || !PLAIN_TEXT_FILE.test(path)) return undefined
  const { parts = [], size = 0 } = reader.lookUp(reader.manifest.ahead, String(id))?.output ?? {}
  return parts.length === 1 ? { file, blob: parts[0] as BlobName, size } : undefined
}

/** With `allPrivate`, every static file is a blob, so that the Worker alone decides what a path gives. */
export function layOutAssets({ project, editions, blobs }: Bundle, { allPrivate = false } = {}): AssetLayout {
  const layout: Omit<AssetLayout, 'headers'> = { blobs: new Map(blobs.packed), direct: new Map() }
  const headers = new AssetHeaders(editions.map(({ manifest }) => manifest))
  const readers = editions.map(({ manifest }) => readerInMemory(manifest, blobs))
  const isRedirected = (path: string): boolean =>
    readers.some((reader) => detourByRules(reader, ANY_HOST, escapePath(path), true))
  const fits = treeOfPaths()
  const mayBeDirect = (key: string, path: string, blob: BlobName): boolean => {
    const isPlain = !RESERVED.test(path) && !AWKWARD.test(path) && !isRedirected(path)
    if (allPrivate || !isPlain || project.registry.routes.at(key).length > 0) return false
    // Assets knows no clock, so it gets only what is the same at every moment.
    const isTimeless = editions.every((_, edition) => fileAt(key, edition)?.blob === blob)
    return isTimeless && fits(path) && headers.take(path)
  }
  const hasResponseHooks = project.registry.hooks.has('response', ['requests'])
  const fileAt = (key: string, edition: number): Upload | Rendered | undefined => {
    const output = editions[edition]?.outputs.get(key)
    if (output && 'static' in output) return { ...output.static, file: output.file }
    return output && !hasResponseHooks ? renderedFile(output, readers[edition] as BundleReader) : undefined
  }

  for (const [edition, { outputs, manifest }] of editions.entries()) {
    for (const key of outputs.keys()) {
      const path = manifest.baseurl + key
      const file = isRuleFile(key) || layout.direct.has(path) ? undefined : fileAt(key, edition)
      if (!file) continue
      if (!file.viaWorker && mayBeDirect(key, path, file.blob)) layout.direct.set(path, file)
      else if (file.source !== undefined) layout.blobs.set(file.blob, file)
    }
  }
  return { ...layout, headers: headers.toString() }
}
