import { settle } from '../suspension.ts'
import { toText } from '../values/text.ts'
import type { TagHost } from './tag-host.ts'

const clean = (path: string): string =>
  path
    .split('/')
    .filter((name) => name !== '' && name !== '.')
    .join('/')

/** A packed file, an include or a static file, by its path from the source. The bundle holds no others. */
export async function readSiteFile(host: TagHost, path: string): Promise<string | undefined> {
  const [file, includes] = [clean(path), `${clean(toText(host.config.includes_dir))}/`]
  const packed = await settle(
    () =>
      host.templates.source('file', file) ??
      (file.startsWith(includes) ? host.templates.source('include', file.slice(includes.length)) : undefined),
  )
  if (packed) return packed.content

  const { reader } = host.scope
  const route = await settle(() => reader.lookUp(reader.manifest.routes, `/${file}`.normalize()))
  if (typeof route !== 'object' || 'copy' in route) return undefined
  return reader.blobs.textOfFile(route, `${reader.manifest.baseurl}/${file}`)
}
