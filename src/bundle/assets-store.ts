import type { BlobName, Release, StaticRoute } from './format.ts'
import type { Store } from './store.ts'

/** The folder of the blobs among the assets. `run_worker_first` must cover it, or they are public. */
export const BLOB_FOLDER = '_edgewick'

export interface AssetsBinding {
  fetch(url: string): Promise<Response>
}

/** The texts of the blobs that the Worker's script holds. They are among the assets too. */
export type Carried = Partial<Record<BlobName, string>>

/** A bundle in Workers Assets. The release is part of the Worker's script, so the two are deployed as one. */
export class AssetsStore implements Store {
  readonly #assets: AssetsBinding
  readonly #release: Release
  readonly #carried: Carried

  constructor(assets: AssetsBinding, release: Release, carried: Carried = {}) {
    this.#assets = assets
    this.#release = release
    this.#carried = carried
  }

  releases(): Release[] {
    return [this.#release]
  }

  readNow(name: BlobName): string | undefined {
    return this.#carried[name]
  }

  read(names: BlobName[]): Promise<(string | undefined)[]> {
    return Promise.all(names.map(async (name) => (await this.#fetch(`/${BLOB_FOLDER}/${name}`))?.text()))
  }

  async stream(name: BlobName): Promise<ReadableStream<Uint8Array> | undefined> {
    return (await this.#fetch(`/${BLOB_FOLDER}/${name}`))?.body ?? undefined
  }

  async streamFile(route: StaticRoute, path: string): Promise<ReadableStream<Uint8Array> | undefined> {
    // Assets redirects every other spelling. A file that it cannot serve by itself is among the blobs.
    const spelling = path.split('/').map(encodeURIComponent).join('/')
    return (await this.#fetch(spelling))?.body ?? this.stream(route.blob)
  }

  async #fetch(path: string): Promise<Response | undefined> {
    const response = await this.#assets.fetch(`https://assets.invalid${path}`)
    if (response.ok) return response
    await response.body?.cancel()
    if (response.status !== 404) throw new Error(`Workers Assets answered ${response.status} for ${path}.`)
    return undefined
  }
}
