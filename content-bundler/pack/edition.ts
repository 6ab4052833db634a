import { type BlobName, type DocumentId, FORMAT_VERSION, type Manifest } from '../../src/bundle/format.ts'
import { percentDecode } from '../../src/values/uri.ts'
import type { Site } from '../site/model/site.ts'
import { folderSetting, ownSettings } from '../source/config/load.ts'
import type { BlobWriter } from './blob-writer.ts'
import { Catalogue } from './catalogue.ts'
import { Encoder } from './encoder.ts'
import {
  addressesIn,
  collectOutputs,
  contentTypesOf,
  type FileNaming,
  linksOf,
  type Output,
  routesOf,
} from './routes.ts'
import { packTables } from './tables.ts'
import { packTemplates, packValues } from './values.ts'

export const ROUTE_SHARD_SIZE = 16_000
/** Larger than a shard of routes, because one page may hold hundreds of links. */
const LINK_SHARD_SIZE = 128_000

/** The site at one moment, packed. */
export interface Edition {
  site: Site
  catalogue: Catalogue
  encoder: Encoder
  /** With those of its copies. */
  outputs: Map<string, Output>
  manifest: Manifest
  copies: Edition[]
  /** The blobs that hold finished pages. */
  outputBlobs: BlobName[]
  /** The pages that were rendered ahead for their cost, each with the reason. */
  heavy: Map<DocumentId, string>
}

/** The path that the site is served under. Old sites put a whole URL into `baseurl`. */
function mountPoint(baseurl: unknown): string {
  const path = folderSetting(typeof baseurl === 'string' ? baseurl.replace(/^(?:https?:)?\/\/[^/]*/, '') : '')
  return path === '' ? '' : `/${percentDecode(path).normalize()}`
}

export function packEdition(site: Site, writer: BlobWriter, naming: FileNaming): Edition {
  const catalogue = new Catalogue(site)
  const encoder = new Encoder(site.zone, (document) => catalogue.idOf(document))
  const outputs = collectOutputs(site, catalogue, naming)
  for (const output of outputs.values())
    if ('static' in output) writer.blobs.files.set(output.static.blob, output.static.source)
  const manifest: Manifest = {
    format: FORMAT_VERSION,
    time: encoder.encode(site.time),
    timezone: site.zone.name,
    environment: site.environment,
    jekyll: site.project.builder.name,
    baseurl: site.copyFolder
      ? `${mountPoint(site.project.config.baseurl)}/${site.copyFolder}`
      : mountPoint(site.config.baseurl),
    domains:
      site.domains.length > 0
        ? { hosts: site.domains, inFolders: ownSettings(site.config).domain_folders === true }
        : undefined,
    theme: encoder.encode(site.project.theme?.variables),
    variables: site.variables && encoder.encodeEach(site.variables),
    tables: packTables(site, catalogue, encoder, writer),
    ...packValues(site, catalogue, encoder, writer),
    ...writer.reuse('addresses', addressesIn(site, catalogue, outputs), () => ({
      routes: writer.dictionary(routesOf(outputs), ROUTE_SHARD_SIZE),
      links: writer.dictionary(linksOf(site, catalogue), LINK_SHARD_SIZE),
      contentTypes: contentTypesOf(outputs),
    })),
    templates: packTemplates(site, encoder, writer),
    ahead: { entries: {} },
  }
  return { site, catalogue, encoder, outputs, manifest, copies: [], outputBlobs: [], heavy: new Map() }
}
