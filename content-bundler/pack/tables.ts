import type { Encoded } from '../../src/bundle/encoding.ts'
import {
  type BlobName,
  type DocumentId,
  type DocumentRecord,
  positionOf,
  RECORDS_PER_SHARD,
  type Table,
} from '../../src/bundle/format.ts'
import { locate } from '../../src/errors.ts'
import type { Site } from '../site/model/site.ts'
import { isListedInReverse } from '../site/read/order.ts'
import type { BlobWriter } from './blob-writer.ts'
import type { Catalogue, Listing } from './catalogue.ts'
import type { Encoder } from './encoder.ts'

const SMALLEST_BODY_BLOB = 48_000
/** A blob may be as little as half full, and the free plan allows 20,000 files. */
const MOST_FULL_BODY_BLOBS = 7_000

/** Small, so that a request loads little besides its own post. It doubles, and so seldom changes, as a site grows. */
function bodyBlobSize({ textSize: total }: Catalogue): number {
  return SMALLEST_BODY_BLOB * 2 ** Math.max(0, Math.ceil(Math.log2(total / MOST_FULL_BODY_BLOBS / SMALLEST_BODY_BLOB)))
}

function recordOf(
  { document, url, origin, format, extension, contentType, immutable }: Listing,
  body: Encoded,
  encoder: Encoder,
): DocumentRecord {
  try {
    return {
      path: document.path,
      file: document.file === document.path ? undefined : document.file,
      url,
      origin,
      data: encoder.encodeEach(document.data),
      body,
      line: document.line,
      format,
      extension,
      contentType,
      draft: document.draft || undefined,
      generated: document.generated || undefined,
      laterData: document.laterData && encoder.encodeEach(document.laterData),
      ownExcerpt: document.ownExcerpt,
      paginator: document.paginator && encoder.encode(document.paginator),
      redirect: document.redirect,
      immutable,
    }
  } catch (error) {
    throw locate(error, { file: document.file })
  }
}

interface Shard {
  name: BlobName
  /** The blobs of its bodies, each with the position of the first document in it. */
  bodies: [blob: BlobName, start: number][]
}

function packShard(listings: Listing[], size: number, encoder: Encoder, writer: BlobWriter): Shard {
  const first = listings[0]?.id ?? 0
  // A document that a plugin has changed equals nothing, and so is packed again.
  return writer.reuse(
    `records ${first} ${size}`,
    listings.map(({ asRead }) => asRead ?? {}),
    () => {
      const handles = listings.map(({ document }) => document.contentHandle)
      const contents = (): string[] => listings.map(({ document }) => document.content)
      const bodies = writer.reuse(`bodies ${first} ${size}`, handles, () => writer.store(contents(), size))
      return {
        name: writer.addJson(listings.map((listing, index) => recordOf(listing, bodies[index] ?? '', encoder))),
        bodies: bodies.flatMap(({ blob, at }, index) => (at === 0 ? [[blob, positionOf(first) + index]] : [])),
      }
    },
  )
}

/** A source map's content is the URL of its stylesheet. */
function stylesheetsOfMaps(listings: Listing[]): DocumentId[] | undefined {
  const maps = listings.filter(({ document }) => document.isSourceMap)
  if (maps.length === 0) return undefined
  return maps.map((map) => (listings.find(({ url }) => url === map.document.content) ?? map).id)
}

export function packTables(site: Site, catalogue: Catalogue, encoder: Encoder, writer: BlobWriter): Table[] {
  const size = bodyBlobSize(catalogue)
  return catalogue.tables.map(({ collection, listings }) => {
    const shards: Shard[] = []
    for (let start = 0; start < listings.length; start += RECORDS_PER_SHARD) {
      shards.push(packShard(listings.slice(start, start + RECORDS_PER_SHARD), size, encoder, writer))
    }
    const bodies = shards.flatMap((shard) => shard.bodies)
    const files = site.allFiles.filter((file) => collection && file.collection === collection.label)
    const apart = (value: unknown): Encoded => writer.store([encoder.encode(value)], Infinity)[0] ?? null
    const terms = Object.entries(collection?.terms ?? {}).map(([taxonomy, pages]) => [taxonomy, apart(pages)])
    return {
      label: collection?.label,
      metadata: encoder.encode(collection?.metadata),
      files: files.length === 0 ? [] : apart(files),
      reversed: (collection && isListedInReverse(collection)) || undefined,
      terms: terms.length > 0 ? Object.fromEntries(terms) : undefined,
      stylesheets: stylesheetsOfMaps(listings),
      size: listings.length,
      shards: shards.map(({ name }) => name).join(''),
      bodies: { blobs: bodies.map(([blob]) => blob).join(''), starts: bodies.map(([, start]) => start) },
    }
  })
}
