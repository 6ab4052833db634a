import type { Range } from 'range-parser'
import type { StaticRoute } from '../bundle/format.ts'
import { MissingBlobError, type Store } from '../bundle/store.ts'
import { contentRange, requestedRange } from '../hosting/conditions.ts'
import { EdgeCache } from './edge-cache.ts'
import { KEEP_FOR_A_YEAR, plainResponse } from './responses.ts'

type Bytes = ReadableStream<Uint8Array>

/** workerd's own. A body that passes through it gets a `Content-Length`. */
declare const FixedLengthStream: new (length: number) => TransformStream<Uint8Array, Uint8Array>

/** The stores know no ranges, and passing over more than this in a script would cost more CPU than a request has. */
const MOST_BYTES_TO_SIFT = 500_000

export interface StoredFile {
  route: StaticRoute
  /** Its public one, with the baseurl. */
  path: string
  store: Store
}

/** Gives a response, whose headers are settled, the file or the part of it that is asked for. It is never all in memory. */
export async function withFile(request: Request, { status, headers }: Response, file: StoredFile): Promise<Response> {
  if (status === 304) return new Response(null, { status, headers })
  const { size } = file.route
  const range = status === 200 ? requestedRange(request.headers, headers, size) : undefined
  if (range === 'unsatisfiable') {
    return plainResponse(416, 'Range not satisfiable', { 'Content-Range': contentRange(range, size) })
  }
  const length = range ? range.end - range.start + 1 : size
  const body = range && length < size ? await partOf(file, range, new URL(request.url).origin) : await open(file)
  const response = new Response(body, { status: range ? 206 : status, headers })
  if (status === 200) response.headers.set('Accept-Ranges', 'bytes')
  if (range) response.headers.set('Content-Range', contentRange(range, size))
  // For HEAD, which has no body to measure.
  response.headers.set('Content-Length', String(length))
  return response
}

async function open({ route, path, store }: StoredFile): Promise<Bytes> {
  const body = await store.streamFile(route, path)
  if (!body) throw new MissingBlobError(route.blob)
  return body
}

async function partOf(file: StoredFile, range: Range, origin: string): Promise<Bytes> {
  const cached = range.end > MOST_BYTES_TO_SIFT ? await partFromCache(file, range, origin) : undefined
  return cached ?? sift(await open(file), range).pipeThrough(new FixedLengthStream(range.end - range.start + 1))
}

/** The edge cache cuts a range from a whole file by itself. It may also keep nothing. */
async function partFromCache(file: StoredFile, range: Range, origin: string): Promise<Bytes | undefined> {
  const { blob, size } = file.route
  const cache = new EdgeCache(origin, blob, 'file')
  const find = async (): Promise<Bytes | undefined> => {
    const part = await cache.match('', { Range: `bytes=${range.start}-${range.end}` })
    if (part?.headers.get('Content-Range') === contentRange(range, size)) return part.body ?? undefined
    void part?.body?.cancel()
    return undefined
  }
  const kept = await find()
  if (kept) return kept
  const whole = (await open(file)).pipeThrough(new FixedLengthStream(size))
  await cache.keep('', new Response(whole, { headers: { 'Cache-Control': KEEP_FOR_A_YEAR } }))
  return find()
}

function sift(whole: Bytes, { start, end }: Range): Bytes {
  const reader = whole.getReader()
  let position = 0
  return new ReadableStream({
    async pull(controller) {
      while (position <= end) {
        const { value: chunk } = await reader.read()
        if (!chunk) break
        const part = chunk.subarray(Math.max(0, start - position), end + 1 - position)
        position += chunk.length
        if (part.length > 0) return controller.enqueue(part)
      }
      controller.close()
      await reader.cancel()
    },
    cancel: () => reader.cancel(),
  })
}
