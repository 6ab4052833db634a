import type { Encoded } from '../../src/bundle/encoding.ts'
import { type DocumentId, type DocumentRecord, RECORDS_PER_SHARD, type Table } from '../../src/bundle/format.ts'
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
function bodyBlobSize({ all }: Catalogue): number {
  const total = all.reduce((sum, { document }) => sum + document.content.length, 0)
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

function packShard(listings: Listing[], size: number, encoder: Encoder, writer: BlobWriter): string {
  const first = listings[0]?.id
  // A document that a plugin has changed equals nothing, and so is packed again.
  return writer.reuse(
    `records ${first} ${size}`,
    listings.map(({ asRead }) => asRead ?? {}),
    () => {
      const contents = listings.map(({ document }) => document.content)
      const bodies = writer.reuse(`bodies ${first} ${size}`, contents, () => writer.store(contents, size))
      return writer.addJson(listings.map((listing, index) => recordOf(listing, bodies[index] ?? '', encoder)))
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
    let shards = ''
    for (let start = 0; start < listings.length; start += RECORDS_PER_SHARD) {
      shards += packShard(listings.slice(start, start + RECORDS_PER_SHARD), size, encoder, writer)
    }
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
      shards,
    }
  })
}
