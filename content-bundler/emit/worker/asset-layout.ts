import { BLOB_FOLDER } from '../../../src/bundle/assets-store.ts'
import type { BlobName } from '../../../src/bundle/format.ts'
import { detourByRules } from '../../../src/hosting/redirects.ts'
import { escapePath } from '../../../src/values/uri.ts'
import type { Bundle } from '../../bundler.ts'
import { isRuleFile, type PublishedFile } from '../../pack/routes.ts'
import { readerInMemory } from '../../prerender/local-renderer.ts'
import { foldersAbove } from '../../source/input/folders-above.ts'
import { AssetHeaders } from './asset-headers.ts'

/** A static file, with its name in the source. */
export type Upload = PublishedFile & { file: string }

/** Where each part of a bundle goes among the assets. */
export interface AssetLayout {
  /** Private: only the Worker reads them. */
  blobs: Map<BlobName, Buffer | Upload>
  /** By public path. Assets serves them without running the Worker, which costs nothing. */
  direct: Map<string, Upload>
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

/** With `allPrivate`, every static file is a blob, so that the Worker alone decides what a path gives. */
export function layOutAssets({ project, editions, blobs }: Bundle, { allPrivate = false } = {}): AssetLayout {
  const layout: Omit<AssetLayout, 'headers'> = { blobs: new Map(blobs), direct: new Map() }
  const headers = new AssetHeaders(editions.map(({ manifest }) => manifest))
  const readers = editions.map(({ manifest }) => readerInMemory(manifest, blobs))
  const isRedirected = (path: string): boolean =>
    readers.some((reader) => detourByRules(reader, ANY_HOST, escapePath(path), true))
  const fits = treeOfPaths()
  // Assets knows no clock, so it gets only what is the same at every moment.
  const isTimeless = (key: string, { blob }: PublishedFile): boolean =>
    editions.every(({ outputs }) => {
      const output = outputs.get(key)
      return output && 'static' in output && output.static.blob === blob
    })

  for (const { outputs, manifest } of editions) {
    for (const [key, output] of outputs) {
      const path = manifest.baseurl + key
      if (!('static' in output) || isRuleFile(key) || layout.direct.has(path)) continue
      const upload = { ...output.static, file: output.file }
      const needsWorker = allPrivate || upload.viaWorker || project.registry.routes.at(key).length > 0
      const isPlain = !needsWorker && !RESERVED.test(path) && !AWKWARD.test(path) && !isRedirected(path)
      if (isPlain && isTimeless(key, upload) && fits(path) && headers.take(path)) layout.direct.set(path, upload)
      else layout.blobs.set(upload.blob, upload)
    }
  }
  return { ...layout, headers: headers.toString() }
}
