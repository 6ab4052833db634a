import type { Builder } from '../../../src/builder.ts'
import { templateKey } from '../../../src/bundle/format.ts'
import { SiteError } from '../../../src/errors.ts'
import { deepCopy, deepMerge } from '../../../src/values/merge.ts'
import { basename, extname } from '../../../src/values/paths.ts'
import { capitalize, words } from '../../../src/values/strings.ts'
import { toText } from '../../../src/values/text.ts'
import { Time } from '../../../src/values/time.ts'
import { type Hash, isTruthy, toPlainHash, wrapInArray } from '../../../src/values/types.ts'
import { DATE_REMEDY, parseWrittenDate } from '../../source/input/dates.ts'
import type { SourceFiles } from '../../source/input/source-files.ts'
import { Document, type DocumentSource } from '../model/document.ts'
import type { Collection, Site } from '../model/site.ts'
import { holdsDate, stemOf } from '../model/urls.ts'
import { type ParsedDocument, readParsedDocument, readParsedFile, reportUnread } from './parsed-file.ts'

const DATED_NAME = /^(?:.+\/)?(\d{2,4}-\d{1,2}-\d{1,2})-(.*)\.[^./]+$/

/** In Jekyll 3 a folder's name may start it: `2020-01-31-trip/index.md` has the slug `trip/index`. */
export function datedName(path: string, builder: Builder): { date: string; slug: string } | undefined {
  const [, date, slug = ''] = DATED_NAME.exec(builder.needsDateInFileName ? basename(path) : path) ?? []
  return date === undefined ? undefined : { date, slug }
}

/** Where `render_with_liquid` means nothing, the engine must not see it. */
function withoutUnknownKeys(data: Hash, builder: Builder): Hash {
  if (!builder.canSkipLiquid) delete data.render_with_liquid
  return data
}

/** `undefined` for a page that is not published. */
export function readPage(site: Site, files: SourceFiles, path: string, file: string): Document | undefined {
  const { data, body, line } = readParsedFile(site, files, file)
  if (data.permalink === '')
    throw new SiteError('The permalink is empty.', { file, remedy: 'Remove it, or write "/".' })
  // Jekyll looks at the page's own front matter here, and not at the defaults.
  if (!isPublished(site, data)) return undefined
  const merged = withoutUnknownKeys(site.withDefaults(deepCopy(data), path, 'pages'), site.builder)
  return new Document(site, { path, file, content: body, line, data: merged })
}

export function isPublished({ config }: Site, data: Hash): boolean {
  return data.published === undefined || isTruthy(data.published) || isTruthy(config.unpublished)
}

export interface DocumentFile {
  collection: string
  /** Relative to the collections' folder. */
  path: string
  /** Relative to the source. */
  file: string
  /** The folders above `_posts`. */
  categories?: string[]
  draft?: boolean
}

export function readDocument(site: Site, where: DocumentFile): Document {
  const { files } = site.project
  const read = (): { source: DocumentSource; error?: SiteError } => {
    const parsed = readParsedDocument(site, where.file)
    return { source: sourceOf(site, where, parsed), error: parsed.error }
  }
  // A draft's date depends on the clock.
  const { source, error } = where.draft ? read() : files.remember(where.file, 'document', read)
  reportUnread(site, error)
  return Document.fromRemembered(site, source)
}

export function sourceOf(site: Site, where: DocumentFile, parsed: ParsedDocument): DocumentSource {
  const { collection, path, file, categories = [], draft = false } = where
  const { files } = site.project
  const defaults = site.defaults.for(path, collection)
  const data = withoutUnknownKeys(deepMerge(deepMerge({ draft, categories }, defaults), parsed.data), site.builder)

  const dated = datedName(path, site.builder)
  const slug = stemOf(dated ? dated.slug + extname(path) : basename(path), site.builder)
  const date = data.date ?? dated?.date
  if (date !== undefined) data.date = toLocalTime(site, date, file)
  else if (draft) data.date = site.zone.at(Math.min(+site.time, Math.floor(files.stat(file).mtimeMs)))
  // Jekyll makes up no title and no tags for a document whose front matter it could not read.
  if (!isTruthy(data.title) && !parsed.error) data.title = slug.split('-').map(capitalize).join(' ').replace(/ +$/, '')
  // Nor a slug, so its address holds its whole name. One with a date in it would change on each of Jekyll's builds.
  const keepsWholeName = parsed.error && !holdsDate(site.collections.get(collection)?.urlTemplate ?? '')
  if (!isTruthy(data.slug) && !keepsWholeName) data.slug = slug
  if (!isTruthy(data.ext)) data.ext = extname(path)

  // Categories add up from the folders, the defaults and the front matter. Tags do not.
  const named = [categories, listOf(defaults.categories), listOf(parsed.data.categories), wrapInArray(data.category)]
  data.categories = [...new Set(termsIn(named).map(toText))]
  if (!parsed.error) data.tags = termsIn(isTruthy(data.tag) ? [data.tag] : listOf(data.tags))

  // Jekyll publishes a document whatever its front matter says of being a draft.
  const isDraft = draft || (data.draft === true && site.collections.get(collection)?.metadata.drafts_dir !== undefined)
  const { body: content, shelved, hasLiquid, line } = parsed
  return { collection, path, file, data, draft: isDraft, content, shelved, hasLiquid, line }
}

/** The items of nested lists, less the nils. */
function termsIn(list: unknown[], terms: unknown[] = []): unknown[] {
  for (const item of list) {
    if (Array.isArray(item)) termsIn(item, terms)
    else if (item !== null) terms.push(item)
  }
  return terms
}

function listOf(value: unknown): unknown[] {
  if (typeof value === 'string') return words(value)
  return Array.isArray(value) ? value : []
}

function toLocalTime({ zone, time: now }: Site, value: unknown, file: string): Time {
  const time = value instanceof Time ? value : parseWrittenDate(toText(value), zone, now)
  if (time) return zone.localize(time)
  throw new SiteError(`"${toText(value)}" is not a date.`, {
    file,
    remedy: DATE_REMEDY,
  })
}

/** An inline link or a definition in Markdown, to something other than a fragment or a whole URL. */
const RELATIVE_LINK = /(?:\]\(|^\s*\[[^\]\n]*\]: )(?!#|\)|[a-z][a-z\d+.-]*:)/im

/** Whether a plugin asks which documents will be written. relative-links does so at its first link. */
function asksForWrittenDocuments({ config, pages }: Site): boolean {
  const plugins = config.plugins as string[]
  if (plugins.includes('jekyll-redirect-from')) return true
  if (!plugins.includes('jekyll-relative-links')) return false
  if (isTruthy(toPlainHash(config.relative_links).collections)) return true
  return pages.some(({ sourceFormat, content }) => sourceFormat === 'markdown' && RELATIVE_LINK.test(content))
}

/** Jekyll 3 gives the site's time to an undated document only once it has had to see whether that lies in the future. */
export function dateWhenAsked(site: Site, { metadata, docs }: Collection): void {
  const { builder, config, time } = site
  if (builder.datesEveryDocument || isTruthy(config.future) || !isTruthy(metadata.output)) return
  const undated = docs.filter(({ data }) => !data.date)
  const isAskedEarly = undated.length > 0 && asksForWrittenDocuments(site)
  for (const document of undated) {
    if (isAskedEarly) document.data.date ??= time
    // Otherwise Jekyll first looks when the innermost layout is done.
    else if (site.templates.has(templateKey('layout', toText(document.data.layout))))
      document.laterData = { date: time }
  }
}
