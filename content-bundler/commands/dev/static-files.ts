import type { Stats } from 'node:fs'
import { type FileHandle, open } from 'node:fs/promises'
import type { IncomingMessage, ServerResponse } from 'node:http'
import { pipeline } from 'node:stream/promises'
import { parse as parseRanges, type Range } from 'range-parser'

/** range-parser's code for a range that lies past the end. */
const UNSATISFIABLE = 2

/** Several ranges at once get the whole file, as RFC 9110 allows in section 14.2. So does a header that makes no sense. */
function rangeOf(header: string | undefined, size: number): Range | 'unsatisfiable' | undefined {
  const { code, type, ranges } = parseRanges(size, header ?? '')
  if (type !== 'bytes' || ranges.length > 1) return undefined
  return ranges[0] ?? (code === UNSATISFIABLE ? 'unsatisfiable' : undefined)
}

/** Does the work of Workers Assets. The file may have changed since it was bundled; gives false if it is gone. */
export async function sendFile(
  request: IncomingMessage,
  response: ServerResponse,
  path: string,
  type = 'application/octet-stream',
): Promise<boolean> {
  const file = await open(path).catch(() => undefined)
  try {
    const stats = await file?.stat()
    if (!file || !stats?.isFile()) return false
    await sendOpenFile(request, response, { file, stats, type })
    return true
  } finally {
    await file?.close()
  }
}

async function sendOpenFile(
  { headers, method }: IncomingMessage,
  response: ServerResponse,
  { file, stats, type }: { file: FileHandle; stats: Stats; type: string },
): Promise<void> {
  const { size } = stats
  const etag = `"${size}-${stats.mtimeMs}-${stats.ctimeMs}"`
  const common = { ETag: etag, 'Cache-Control': 'no-cache', 'Accept-Ranges': 'bytes' }
  const range = (headers['if-range'] ?? etag) === etag ? rangeOf(headers.range, size) : undefined
  if (headers['if-none-match']?.includes(etag)) response.writeHead(304, common).end()
  else if (range === 'unsatisfiable') response.writeHead(416, { ...common, 'Content-Range': `bytes */${size}` }).end()
  else {
    const { start, end } = range ?? { start: 0, end: size - 1 }
    response.writeHead(range ? 206 : 200, {
      ...common,
      ...(range && { 'Content-Range': `bytes ${start}-${end}/${size}` }),
      'Content-Type': type,
      'Content-Length': end - start + 1,
    })
    if (method === 'HEAD' || size === 0) response.end()
    else {
      const stream = file.createReadStream({ start, end })
      await pipeline(stream, response, { end: false })
      // If the file shrank meanwhile, the reader must not be left waiting for the rest.
      if (stream.bytesRead > end - start) response.end()
      else response.destroy()
    }
  }
}
