import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http'
import { text } from 'node:stream/consumers'
import type { BlobName } from '../../../src/bundle/format.ts'
import type { Bundle } from '../../bundler.ts'
import { listen, stop } from './listen.ts'
import { sendFile } from './static-files.ts'

const LINE_BREAK = Buffer.from('\n')

/** The Worker's store, on loopback. It knows a bundle for as long as a request is being answered from it. */
export class BlobServer {
  readonly #loans = new Set<{ manifest: BlobName; bundle: Bundle }>()
  /** An idle connection is never closed, since workerd may be about to use it. */
  readonly #server: Server = createServer({ keepAliveTimeout: 0 }, (request, response) => {
    this.#answer(request, response).catch(() => response.destroy())
  })

  /** Gives the port. */
  listen(): Promise<number> {
    return listen(this.#server, { host: '127.0.0.1', port: 0 })
  }

  async lend<T>(bundle: Bundle, use: (manifest: BlobName) => Promise<T>): Promise<T> {
    const loan = { manifest: bundle.release.editions[0]?.manifest as BlobName, bundle }
    this.#loans.add(loan)
    try {
      return await use(loan.manifest)
    } finally {
      this.#loans.delete(loan)
    }
  }

  close(): Promise<void> {
    return stop(this.#server)
  }

  async #answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const [, manifest, form] = request.url?.split('/') ?? []
    const asked = await text(request)
    const bundle = [...this.#loans].find((loan) => loan.manifest === manifest)?.bundle
    if (!bundle) return void response.writeHead(404).end()
    if (form === 'lines') {
      const lines: Buffer[] = []
      for (const name of asked.split(',')) {
        lines.push(bundle.blobs.get(name) ?? (await bundle.onDemand?.blob(name)) ?? Buffer.alloc(0), LINE_BREAK)
      }
      return void response.end(Buffer.concat(lines))
    }
    if (bundle.blobs.has(asked)) return void response.end(bundle.blobs.get(asked))
    for (const output of bundle.editions[0].outputs.values()) {
      if (
        'static' in output &&
        output.static.blob === asked &&
        (await sendFile(request, response, output.static.source))
      )
        return
    }
    response.writeHead(404).end()
  }
}
