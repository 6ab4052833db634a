import { MissingBlobError } from '../bundle/store.ts'
import type { View } from '../render/view.ts'
import { settle } from '../suspension.ts'
import { toText } from '../values/text.ts'

const clean = (path: string): string =>
  path
    .split('/')
    .filter((name) => name !== '' && name !== '.')
    .join('/')

/** A packed file, an include or a static file, by its path from the source. The bundle holds no others. */
export async function readSiteFile(view: View, path: string): Promise<string | undefined> {
  const [file, includes] = [clean(path), `${clean(toText(view.config.includes_dir))}/`]
  const packed = await settle(
    () =>
      view.source('file', file) ??
      (file.startsWith(includes) ? view.source('include', file.slice(includes.length)) : undefined),
  )
  if (packed) return packed.content

  const { reader } = view
  const route = await settle(() => reader.lookUp(reader.manifest.routes, `/${file}`.normalize()))
  if (typeof route !== 'object') return undefined
  const body = await reader.blobs.store.streamFile(route, `${reader.manifest.baseurl}/${file}`)
  if (!body) throw new MissingBlobError(route.blob)
  return new Response(body).text()
}
