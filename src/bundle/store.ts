import type { BlobName, Release, StaticRoute } from './format.ts'

/** Where a bundle is kept. A store serves one request, so it may hold that request's bindings. */
export interface Store {
  /** The current release first, then those to fall back on while its blobs are still arriving. */
  releases(): Release[] | Promise<Release[]>
  /** One batch of text blobs, in order; `undefined` for each that is not there. */
  read(names: BlobName[]): Promise<(string | undefined)[]>
  /** Gives a blob that is in memory, which spares a render the wait. */
  readNow?(name: BlobName): string | undefined
  /** `readNow` gives every blob. */
  readonly isAllInMemory?: boolean
  /** A blob that is passed on without being looked at. */
  stream(name: BlobName): Promise<ReadableStream<Uint8Array> | undefined>
  /** The bytes of a static file. `path` is its public one, with the baseurl. */
  streamFile(route: StaticRoute, path: string): Promise<ReadableStream<Uint8Array> | undefined>
}

export class MissingBlobError extends Error {
  constructor(name: BlobName) {
    super(`The store has no blob ${name}.`)
  }

  /** A render wraps errors to give them a place. */
  static isBehind(error: unknown): boolean {
    return error instanceof MissingBlobError || (error instanceof Error && MissingBlobError.isBehind(error.cause))
  }
}
