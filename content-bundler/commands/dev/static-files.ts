import type { Stats } from 'node:fs'
import { type FileHandle, open } from 'node:fs/promises'
import type { IncomingMessage, ServerResponse } from 'node:http'
import { pipeline } from 'node:stream/promises'
import { contentRange, isUnchanged, requestedRange } from '../../../src/hosting/conditions.ts'
import { changeHeaders, type HeaderChanges } from '../../../src/hosting/headers.ts'

interface Presentation {
  type?: string
  changes?: HeaderChanges
}

/** A browser must show the next edit, whatever `_headers` says. */
export function lifetimeInDev({ headers }: IncomingMessage): { 'cache-control'?: string } {
  return headers['sec-fetch-dest'] ? { 'cache-control': 'no-cache' } : {}
}

/** Does the work of Workers Assets. The file may have changed since it was bundled; gives false if it is gone. */
export async function sendFile(
  request: IncomingMessage,
  response: ServerResponse,
  path: string,
  presentation: Presentation = {},
): Promise<boolean> {
  const file = await open(path).catch(() => undefined)
  try {
    const stats = await file?.stat()
    if (!file || !stats?.isFile()) return false
    await sendOpenFile(request, response, { file, stats, ...presentation })
    return true
  } finally {
    await file?.close()
  }
}

async function sendOpenFile(
  request: IncomingMessage,
  response: ServerResponse,
  { file, stats, type, changes }: Presentation & { file: FileHandle; stats: Stats },
): Promise<void> {
  const { size } = stats
  const asked = new Headers(request.headers as Record<string, string>)
  const headers = new Headers({
    ETag: `"${size}-${stats.mtimeMs}-${stats.ctimeMs}"`,
    'Cache-Control': 'no-cache',
    'Accept-Ranges': 'bytes',
    'Content-Type': type ?? 'application/octet-stream',
  })
  changeHeaders(headers, { ...changes, ...lifetimeInDev(request) })
  response.setHeaders(headers)
  if (isUnchanged(asked, headers)) return void response.writeHead(304).end()
  const range = requestedRange(asked, headers, size)
  if (range) response.setHeader('Content-Range', contentRange(range, size))
  if (range === 'unsatisfiable') return void response.writeHead(416).end()

  const { start, end } = range ?? { start: 0, end: size - 1 }
  response.writeHead(range ? 206 : 200, { 'Content-Length': end - start + 1 })
  if (request.method === 'HEAD' || size === 0) return void response.end()
  const stream = file.createReadStream({ start, end })
  await pipeline(stream, response, { end: false })
  // If the file shrank meanwhile, the reader must not be left waiting for the rest.
  if (stream.bytesRead > end - start) response.end()
  else response.destroy()
}
