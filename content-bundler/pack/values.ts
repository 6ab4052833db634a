import type { Encoded } from '../../src/bundle/encoding.ts'
import type { Dictionary, Manifest, TemplateRecord } from '../../src/bundle/format.ts'
import { entriesOf, isKeyed, type Keyed, wrapInArray } from '../../src/values/types.ts'
import type { Site } from '../site/model/site.ts'
import { dataFolders } from '../site/read/data.ts'
import type { BlobWriter } from './blob-writer.ts'
import type { Catalogue } from './catalogue.ts'
import { type Encoder, holdsDocuments } from './encoder.ts'

const VALUE_BLOB_SIZE = 256_000
const TEMPLATE_SHARD_SIZE = 512_000
/** A template above this is stored apart, so that pages which do not use it do not load it. */
const LARGEST_SHARED_TEMPLATE = 24_000

/** A small hash is one blob. A large one is an index, and a page loads only the values that it reads. */
function packHash(hash: Keyed, encoder: Encoder, writer: BlobWriter): Encoded {
  const entries = entriesOf(hash)
  const values = entries.map(([, value]) =>
    isKeyed(value) && dataFolders.has(value) ? packHash(value, encoder, writer) : encoder.encode(value),
  )
  const kept = JSON.stringify(values).length > VALUE_BLOB_SIZE / 4 ? writer.store(values, VALUE_BLOB_SIZE) : values
  return { $: 'index', entries: entries.map(([key], index) => [encoder.encode(key), kept[index] ?? null]) }
}

/** All that `site.tags` or `site.categories` depends on. Most edits change none of it. */
function termsOfPosts(site: Site, catalogue: Catalogue, key: string): unknown[] {
  const inputs: unknown[] = []
  for (const post of site.posts) {
    const terms = wrapInArray(post.data[key])
    inputs.push(catalogue.idOf(post), terms.length)
    for (const term of terms) inputs.push(term)
  }
  return inputs
}

export function packValues(
  site: Site,
  catalogue: Catalogue,
  encoder: Encoder,
  writer: BlobWriter,
): Pick<Manifest, 'config' | 'values'> {
  const apart = (value: Encoded): Encoded =>
    JSON.stringify(value).length > 500 ? (writer.store([value], Infinity)[0] ?? null) : value
  // A generator may put pages into the configuration. Those settings load when a template reads them.
  const settings = Object.entries(encoder.encodeEach(site.config))
  const lazy = settings.filter(([, value]) => holdsDocuments(value))
  const config = encoder.encode(
    Object.fromEntries(Object.entries(site.config).filter(([key]) => !lazy.some(([name]) => name === key))),
  )
  const postsBy = (key: 'tags' | 'categories'): Encoded =>
    writer.reuse(key, termsOfPosts(site, catalogue, key), () => apart(packHash(site[key], encoder, writer)))
  const values = {
    ...Object.fromEntries(lazy.map(([key, value]) => [key, apart(value)])),
    data: apart(packHash(site.data, encoder, writer)),
    tags: postsBy('tags'),
    categories: postsBy('categories'),
    static_files: apart(encoder.encode(site.staticFiles)),
  }
  return { config, values }
}

export function packTemplates(site: Site, encoder: Encoder, writer: BlobWriter): Dictionary<TemplateRecord> {
  const records = [...site.templates].map(([key, { file, body, line, data }]): [string, TemplateRecord] => [
    key,
    { file, line, body: encoder.encode(body), data: data && encoder.encode(data) },
  ])
  const sizeOf = ({ body }: TemplateRecord): number => (typeof body === 'string' ? body.length : 0)
  const isCrowded = records.reduce((sum, [, record]) => sum + sizeOf(record), 0) > TEMPLATE_SHARD_SIZE
  // Icons come by the thousand, and a page uses few of them.
  const isRarelyUsed = (key: string): boolean => key.startsWith('file:') || (isCrowded && key.endsWith('.svg'))
  const apart = records
    .filter(([key, record]) => sizeOf(record) > LARGEST_SHARED_TEMPLATE || isRarelyUsed(key))
    .map(([, record]) => record)
  const stored = writer.store(
    apart.map(({ body }) => body),
    VALUE_BLOB_SIZE,
  )
  for (const [index, record] of apart.entries()) record.body = stored[index] ?? null
  return writer.dictionary(records, TEMPLATE_SHARD_SIZE)
}
