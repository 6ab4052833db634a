import { messageOf, SiteError } from '../../../src/errors.ts'
import { patientFetch } from '../patient-fetch.ts'
import { ARCHIVE_LIMITS } from './archive.ts'

/** The server was not reached, or failed. A copy from an earlier download may do. */
export class Unreachable extends SiteError {}

export class NotFound extends SiteError {}

export interface Download {
  /** False if `etag` was given and still holds. */
  isNew: boolean
  bytes: Buffer
  etag?: string
  /** After redirects. */
  url: string
}

export interface Wanted {
  /** As messages name it: "The theme minima 2.5.1". */
  label: string
  remedyIfMissing: string
  remedyIfOffline: string
}

async function readBody({ body }: Response): Promise<Buffer> {
  const chunks: Uint8Array[] = []
  let size = 0
  for await (const chunk of body ?? []) {
    size += chunk.length
    if (size > ARCHIVE_LIMITS.bytes) throw new Error(`it is larger than ${ARCHIVE_LIMITS.bytes / 1024 / 1024} MiB`)
    chunks.push(chunk)
  }
  return Buffer.concat(chunks)
}

export async function download(address: string, wanted: Wanted, etag?: string): Promise<Download> {
  // A private gem server's address may hold a password, which goes into a header and never into a message.
  const [, scheme, credentials, rest] = /^(\w+:\/\/)([^/]*)@(.*)$/.exec(address) ?? []
  const url = credentials === undefined ? address : `${scheme}${rest}`
  const headers = new Headers({ 'user-agent': 'edgewick' })
  if (etag) headers.set('if-none-match', etag)
  try {
    if (credentials) headers.set('authorization', `Basic ${btoa(decodeURIComponent(credentials))}`)
    const response = await patientFetch(url, { headers })
    const { ok, status } = response
    const bytes = await readBody(response)
    if (status === 404) throw new NotFound(`${wanted.label} is not at ${url}.`, { remedy: wanted.remedyIfMissing })
    if (!ok && status !== 304) throw new Error(`the answer was ${status}`)
    return { isNew: ok, bytes, etag: response.headers.get('etag') ?? undefined, url: response.url }
  } catch (error) {
    if (error instanceof SiteError) throw error
    const reason = messageOf((error as Error).cause ?? error) || messageOf(error)
    throw new Unreachable(`${wanted.label} cannot be downloaded from ${url}: ${reason}.`, {
      remedy: wanted.remedyIfOffline,
      cause: error,
    })
  }
}
