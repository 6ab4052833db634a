import type { BlobName, Release, StaticRoute } from '../../bundle/format.ts'
import type { Store } from '../../bundle/store.ts'
import { describeProblem, type Problem, SiteError, toProblem } from '../../errors.ts'
import type { PluginModule } from '../../plugin/registry.ts'
import { createApp } from '../app.ts'
import { plainResponse } from '../responses.ts'

interface BundlerBinding {
  fetch(url: string): Promise<Response>
}

/** Reads the bundle from the bundler's memory. */
class BundlerStore implements Store {
  readonly #bundler: BundlerBinding

  constructor(bundler: BundlerBinding) {
    this.#bundler = bundler
  }

  async releases(): Promise<Release[]> {
    const response = await this.#bundler.fetch('http://bundler.invalid/release')
    const { release, problem } = (await response.json()) as { release: Release; problem?: Problem }
    if (problem) throw new SiteError(problem.message, problem)
    return [release]
  }

  read(names: BlobName[]): Promise<(string | undefined)[]> {
    return Promise.all(names.map(async (name) => (await this.#get(`blob/${name}`))?.text()))
  }

  async stream(name: BlobName): Promise<ReadableStream<Uint8Array> | undefined> {
    return (await this.#get(`blob/${name}`))?.body ?? undefined
  }

  streamFile({ blob }: StaticRoute): Promise<ReadableStream<Uint8Array> | undefined> {
    return this.stream(blob)
  }

  async #get(path: string): Promise<Response | undefined> {
    const response = await this.#bundler.fetch(`http://bundler.invalid/${path}`)
    return response.ok ? response : undefined
  }
}

/** The Worker for `edgewick dev`. */
export function start(plugins: PluginModule[], { engine }: { engine: string }): object {
  return createApp<{ BUNDLER: BundlerBinding }>({
    engine,
    plugins,
    store: ({ BUNDLER }) => new BundlerStore(BUNDLER),
    onFailure: (error) => plainResponse(500, describeProblem(toProblem(error))),
  })
}
