import { BLOB_NAME_LENGTH, type BlobName, type DocumentRecord, type Manifest } from '../bundle/format.ts'
import { MissingBlobError, type Store } from '../bundle/store.ts'
import { isUnchanged } from '../hosting/conditions.ts'
import { changeHeaders, type HeaderChanges } from '../hosting/headers.ts'
import { extname } from '../values/paths.ts'
import { percentEncode } from '../values/uri.ts'
import type { WholeResponse } from './edge-cache.ts'

export const KEEP_FOR_A_YEAR = 'public, max-age=31536000'
const IMMUTABLE = `${KEEP_FOR_A_YEAR}, immutable`
/** The next deploy or edition may change any page, so a browser asks each time; the ETag makes that cheap. */
const REVALIDATE = 'public, max-age=0, must-revalidate'

export type Head = Omit<WholeResponse, 'body'>

export async function entityTag(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes), 0, BLOB_NAME_LENGTH / 2)
  return `"${Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('')}"`
}

export function contentTypeOf(file: string, { contentTypes }: Manifest): string {
  return contentTypes[extname(file).toLowerCase()] ?? 'application/octet-stream'
}

/** The status and headers of a response, as the edge cache keeps it. */
export function pageHead(
  etag: string,
  type: string,
  { redirect, immutable, contentType = type }: Pick<DocumentRecord, 'redirect' | 'immutable' | 'contentType'>,
): Head {
  const headers: Head['headers'] = [
    ['Content-Type', contentType],
    ['ETag', etag],
    ['Cache-Control', immutable ? IMMUTABLE : KEEP_FOR_A_YEAR],
  ]
  if (redirect !== undefined) headers.push(['Location', percentEncode(redirect, /[^!-~]+/g)])
  return { status: redirect === undefined ? 200 : 301, headers }
}

/** Holds the site's own headers in the edge cache, which would otherwise obey them. So a hit needs no manifest. */
const SITE_HEADERS = 'Edgewick-Headers'

export function withSiteHeaders({ status, headers }: Head, changes: HeaderChanges): Head {
  return { status, headers: [...headers, [SITE_HEADERS, JSON.stringify(changes)]] }
}

interface Delivery {
  /** In place of the kept response's. */
  status?: number
  changes?: HeaderChanges
}

/** A response from the edge cache, or one in the form that it is kept in. */
export interface Kept {
  body: ReadableStream<Uint8Array> | Uint8Array<ArrayBuffer> | null
  status: number
  headers: Headers | Head['headers']
}

/** Turns a kept response into the answer to this request. */
export function forReader(request: Request, kept: Kept, cacheStatus: string, delivery: Delivery = {}): Response {
  const { status = kept.status } = delivery
  const response = new Response(kept.body, { status, headers: kept.headers })
  const { headers } = response
  const changes = delivery.changes ?? JSON.parse(headers.get(SITE_HEADERS) ?? '{}')
  headers.set('Cache-Status', `edgewick; ${cacheStatus}`)
  if (status >= 400) headers.set('Cache-Control', 'no-store')
  else if (![IMMUTABLE, 'no-store'].includes(headers.get('Cache-Control') ?? ''))
    headers.set('Cache-Control', REVALIDATE)
  // These tell of the edge cache's entry, and would make a browser's copy look old.
  headers.delete('Age')
  headers.delete('Last-Modified')
  headers.delete(SITE_HEADERS)
  changeHeaders(headers, changes)
  if (status !== 200 || !isUnchanged(request.headers, headers)) return response
  void response.body?.cancel()
  return new Response(null, { status: 304, headers })
}

export function redirectResponse(location: string, status: number): Response {
  return new Response(null, { status, headers: { Location: location, 'Cache-Control': REVALIDATE } })
}

export function plainResponse(status: number, text: string, headers: Record<string, string> = {}): Response {
  return new Response(`${text}\n`, {
    status,
    headers: { 'Content-Type': 'text/plain; charset=utf-8', 'Cache-Control': 'no-store', ...headers },
  })
}

/** Opens every part before it sends the first, so that a missing one cannot cut a response short. */
export async function concatenate(parts: BlobName[], store: Store): Promise<ReadableStream<Uint8Array>> {
  const streams = await Promise.all(
    parts.map(async (name) => (await store.stream(name)) ?? Promise.reject(new MissingBlobError(name))),
  )
  if (streams.length === 1) return streams[0] as ReadableStream<Uint8Array>
  const readers = streams.map((stream) => stream.getReader())
  return new ReadableStream({
    async pull(controller) {
      for (; readers[0]; readers.shift()) {
        const { value } = await readers[0].read()
        if (value) return controller.enqueue(value)
      }
      controller.close()
    },
    cancel: async () => void (await Promise.all(readers.map((reader) => reader.cancel()))),
  })
}
