import { type BlobName, FORMAT_VERSION, type Release, type StaticRoute } from '../../bundle/format.ts'
import type { Store } from '../../bundle/store.ts'
import { toProblem } from '../../errors.ts'
import type { PluginModule } from '../../plugin/registry.ts'
import { createApp } from '../app.ts'
import type { Handler } from '../handler.ts'

interface Bindings {
  BUNDLER: { fetch(url: string, init?: RequestInit): Promise<Response> }
  /** The bundle that the server chose for this request. */
  manifest: BlobName
}

/** Reads a bundle from the bundler's memory. The other end is content-bundler/commands/dev/blob-server.ts. */
class BundlerStore implements Store {
  readonly #bindings: Bindings

  constructor(bindings: Bindings) {
    this.#bindings = bindings
  }

  releases(): Release[] {
    return [{ format: FORMAT_VERSION, editions: [{ from: 0, manifest: this.#bindings.manifest }] }]
  }

  /** One round trip, however many blobs. They are JSON, so a line break can part them. */
  async read(names: BlobName[]): Promise<(string | undefined)[]> {
    const response = await this.#ask('lines', names.join())
    const lines = response ? (await response.text()).split('\n') : []
    return names.map((_, index) => lines[index] || undefined)
  }

  async stream(name: BlobName): Promise<ReadableStream<Uint8Array> | undefined> {
    return (await this.#ask('bytes', name))?.body ?? undefined
  }

  streamFile({ blob }: StaticRoute): Promise<ReadableStream<Uint8Array> | undefined> {
    return this.stream(blob)
  }

  async #ask(form: 'lines' | 'bytes', body: string): Promise<Response | undefined> {
    const { BUNDLER, manifest } = this.#bindings
    const response = await BUNDLER.fetch(`http://bundler.invalid/${manifest}/${form}`, { method: 'POST', body })
    return response.ok ? response : undefined
  }
}

/** The Worker for `edgewick dev`. Its only client is the server in front of it, which makes a page of each problem. */
export function start(plugins: PluginModule[], { engine }: { engine: string }): Handler {
  const app = createApp<Bindings>({
    engine,
    plugins,
    store: (bindings) => new BundlerStore(bindings),
    onFailure: (error) => Response.json(toProblem(error), { status: 500, headers: { 'Edgewick-Problem': '?1' } }),
  })
  return {
    fetch(given, bindings, context) {
      // Cloudflare's code for a country that it does not know.
      const request = new Request(given, { cf: { country: 'XX' } } as RequestInit)
      return app.fetch(request, { ...bindings, manifest: request.headers.get('Edgewick-Manifest') }, context)
    },
  }
}
