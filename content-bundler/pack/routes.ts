import mime from 'mime'
import { BLOB_NAME_LENGTH, type BlobName, type LinkTarget, linkKey, type Route } from '../../src/bundle/format.ts'
import { basename, dirname, extname, joinPath } from '../../src/values/paths.ts'
import { strftime } from '../../src/values/strftime.ts'
import { toText } from '../../src/values/text.ts'
import { asTime } from '../../src/values/time.ts'
import { attempt } from '../site/attempt.ts'
import type { Site } from '../site/model/site.ts'
import type { StaticFile } from '../site/model/static-file.ts'
import { blobName } from './blob-writer.ts'
import { assertInsideSite, type Catalogue, type Listing } from './catalogue.ts'

export interface PublishedFile {
  /** Absolute. */
  source: string
  blob: BlobName
  size: number
  /** Workers Assets must not serve it by itself: its host, its headers or ranges matter. It is stored as a blob. */
  viaWorker?: true
  immutable?: true
}

export interface PublishedPage {
  listing: Listing
  /** For a page of a copy of the site: its place among the edition's `copies`. */
  copy?: number
}

/** What one path of the site gives. */
export type Output = { path: string; file: string } & (PublishedPage | { static: PublishedFile })

/** `stat` names a file by its size and time, which is quick but good only on this machine. */
export type FileNaming = 'content' | 'stat'

/** Workers Assets answers no ranges. Safari plays nothing without them, and scripts read these databases by them. */
function isReadInRanges(file: string): boolean {
  return /^(?:audio|video)\//.test(mime.getType(file) ?? '') || /\.(?:m4b|pmtiles|parquet|sqlite3?)$/i.test(file)
}

/** They are for the host. `build` writes them, and the Worker obeys them and does not serve them. */
export const isRuleFile = (path: string): boolean => path === '/_headers' || path === '/_redirects'

function publish({ files, file, origin, hasDigest }: StaticFile, naming: FileNaming): PublishedFile {
  const { size, mtimeMs, ctimeMs } = files.stat(file)
  const source = files.absolute(file)
  const blob =
    naming === 'content'
      ? files.contentHash(file).slice(0, BLOB_NAME_LENGTH)
      : blobName([source, size, mtimeMs, ctimeMs].join())
  return {
    source,
    blob,
    size,
    viaWorker: origin !== undefined || hasDigest || isReadInRanges(file) || undefined,
    immutable: hasDigest || undefined,
  }
}

/** By the path in the form that requests are routed in. */
export function collectOutputs(site: Site, catalogue: Catalogue, naming: FileNaming): Map<string, Output> {
  const outputs = new Map<string, Output>()
  const add = (output: Output): void => {
    const key = output.path.normalize()
    const earlier = outputs.get(key)
    outputs.set(key, output)
    if (!earlier) return
    site.project.log.warn({
      file: output.file,
      message: `This file and ${earlier.file} both give ${output.path}. This one is served.`,
      remedy: 'Give one of them another permalink, or remove it.',
    })
  }
  const addListings = (listings: Listing[]): void => {
    for (const listing of listings) {
      if (listing.outputPath !== undefined) add({ path: listing.outputPath, file: listing.document.file, listing })
    }
  }
  // The order in which Jekyll writes, where the last one wins.
  addListings(catalogue.tables.at(-1)?.listings ?? [])
  for (const file of site.allFiles) {
    if (!site.isWritten(file)) continue
    attempt(site.project.log, () => {
      const path = file.outputPath
      assertInsideSite(path, file.file)
      add({ path, file: file.file, static: publish(file, naming) })
    })
  }
  for (const { listings } of catalogue.tables.slice(0, -1)) addListings(listings)
  // Assets would serve a shared file even on a domain that has its own under that path.
  for (const [key, output] of site.domains.length > 0 ? outputs : []) {
    if ('static' in output && site.domains.some((host) => outputs.has(`/${host}${key}`))) output.static.viaWorker = true
  }
  return outputs
}

export function routesOf(outputs: Map<string, Output>): [string, Route][] {
  return [...outputs].filter(([key]) => !isRuleFile(key)).map(([key, output]) => [key, routeOf(output)])
}

function routeOf(output: Output): Route {
  if ('static' in output)
    return { blob: output.static.blob, size: output.static.size, immutable: output.static.immutable }
  return output.copy === undefined ? output.listing.id : { copy: output.copy, id: output.listing.id }
}

export function contentTypesOf(outputs: Map<string, Output>): Record<string, string> {
  const types: Record<string, string> = {}
  for (const extension of new Set(Array.from(outputs.keys(), (path) => extname(path).toLowerCase()))) {
    const type = extension === '' ? null : mime.getType(extension)
    if (type) types[extension] = /^text\/|json$|xml$/.test(type) ? `${type}; charset=utf-8` : type
  }
  return types
}

/** What `link` and `post_url` can name. */
export function linksOf(site: Site, catalogue: Catalogue): Map<string, LinkTarget[]> {
  const links = new Map<string, LinkTarget[]>()
  const add = (written: string, { url, origin }: { url: string; origin?: string }): void => {
    const path = written.replace(/^\//, '').normalize()
    const key = linkKey(path)
    links.set(key, [...(links.get(key) ?? []), origin ? [path, url, origin] : [path, url]])
  }
  const written = catalogue.all.filter(({ outputPath }) => outputPath !== undefined)
  for (const listing of written) add(listing.document.path, listing)
  for (const file of site.allFiles) if (site.isWritten(file)) add(file.path, file)
  // `post_url` also finds a post by the date and slug of its front matter.
  for (const listing of catalogue.tables[0]?.listings ?? []) {
    const { document } = listing
    const name = `${strftime(asTime(document.date), '%Y-%m-%d')}-${toText(document.data.slug)}${extname(document.path)}`
    if (name !== basename(document.path)) add(joinPath(dirname(document.path), '#', name), listing)
  }
  return links
}

/** All that the routes and links depend on. Most edits change none of it. */
export function addressesIn(site: Site, catalogue: Catalogue, outputs: Map<string, Output>): unknown[] {
  const inputs: unknown[] = []
  for (const { id, document, url, origin, outputPath } of catalogue.all) {
    inputs.push(id, document.path, url, origin, outputPath, document.data.slug)
    if (document.collection === 'posts') inputs.push(document.date.getTime(), asTime(document.date).offset)
  }
  for (const [path, output] of outputs)
    if ('static' in output) inputs.push(path, output.static.blob, output.static.immutable)
  for (const file of site.allFiles) inputs.push(file.path, file.url, file.origin, site.isWritten(file))
  return inputs
}
