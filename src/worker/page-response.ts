import type { DocumentId, WorkDoneAhead } from '../bundle/format.ts'
import type { BundleReader } from '../bundle/reader.ts'
import { MissingBlobError, type Store } from '../bundle/store.ts'
import { messageOf } from '../errors.ts'
import type { HeaderChanges } from '../hosting/headers.ts'
import { consoleLog } from '../log.ts'
import { hasMarkdownForm } from '../render/markdown-form.ts'
import { trigger } from '../render/steps.ts'
import { Visit } from '../render/visit.ts'
import { settle } from '../suspension.ts'
import type { Origin, PageCache } from './origin.ts'
import { concatenate, entityTag, type Head, type Kept, pageHead, withSiteHeaders } from './responses.ts'

/** A copy for the cache is held in memory. A larger page, which the bundler has rendered, is streamed from the store. */
const LARGEST_COPY = 8_000_000

const MARKDOWN = 'text/markdown; charset=utf-8'
export const markdownKey = (key: string): string => `markdown ${key}`

/** A request that the cache could not answer. */
export interface Miss {
  origin: Origin
  reader: BundleReader
  cache: PageCache
  key: string
  wantsMarkdown: boolean
  changes: HeaderChanges
  status?: number
}

interface Page {
  body: Uint8Array<ArrayBuffer>
  etag: string
}

type StoredPage = NonNullable<WorkDoneAhead['output']>

/** Gives the page as the edge cache keeps it. */
export async function renderAndKeep(id: DocumentId, ownType: string, miss: Miss): Promise<Kept> {
  const { origin, reader, cache } = miss
  const { blobs } = reader
  reader.prefetchRecord(id)
  const visit = new Visit(await origin.isolate.site(origin.manifest, reader.manifest), reader)
  const ahead = (await settle(() => visit.workDoneAhead(id)))?.output
  if (!ahead) reader.prefetchForRender(id)
  const record = await settle(() => reader.record(id))
  const hasTwoForms = hasMarkdownForm(record, visit.site.config)
  const isMarkdown = hasTwoForms && miss.wantsMarkdown
  const [key, type] = isMarkdown ? [markdownKey(miss.key), MARKDOWN] : [miss.key, ownType]
  const headOf = ({ etag }: { etag: string }): Head => {
    const head = pageHead(etag, type, record)
    if (hasTwoForms) head.headers.push(['Vary', 'Accept'])
    return withSiteHeaders(head, miss.changes)
  }

  let page: Page
  if (isMarkdown) page = await renderMarkdown(visit, id)
  else if (!ahead) page = await renderPage(visit, id)
  else if (ahead.size <= LARGEST_COPY) page = await loadPage(ahead, blobs.store)
  else return { ...headOf(ahead), body: await concatenate(ahead.parts, blobs.store) }

  const whole = { ...headOf(page), body: page.body }
  // No response can have a body at start-up.
  if (origin.isRehearsal) return { ...whole, body: null }
  if (blobs.hasFailed) return incompletePage(whole, blobs.failure, origin)
  await cache.keepLater(key, whole)
  return whole
}

async function loadPage({ parts, etag }: StoredPage, store: Store): Promise<Page> {
  const atHand = parts.map((name) => store.readNow?.(name))
  if (!atHand.includes(undefined)) return { body: new TextEncoder().encode(atHand.join('')), etag }
  return { body: new Uint8Array(await new Response(await concatenate(parts, store)).arrayBuffer()), etag }
}

async function renderPage(visit: Visit, id: DocumentId): Promise<Page> {
  const view = await visit.render(id)
  const body = new TextEncoder().encode(view.page.output)
  await trigger(view, 'post_write')
  return { body, etag: await entityTag(body) }
}

async function renderMarkdown(visit: Visit, id: DocumentId): Promise<Page> {
  const body = new TextEncoder().encode(await visit.renderMarkdownForm(id))
  // The two forms may have the same bytes, and must still have different tags.
  return { body, etag: (await entityTag(body)).replace(/"$/, '-md"') }
}

/** A plugin went on after a read had failed. The page is served this once, unless an earlier release has it whole. */
function incompletePage(page: Kept, failure: unknown, { hasEarlierRelease }: Origin): Kept {
  if (hasEarlierRelease && MissingBlobError.isBehind(failure)) throw failure
  consoleLog.warn({ message: `A page was rendered past a failed read, and is not cached: ${messageOf(failure)}` })
  const headers = new Headers(page.headers)
  headers.set('Cache-Control', 'no-store')
  return { ...page, headers }
}
