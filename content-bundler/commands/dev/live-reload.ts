import type { Server } from 'node:http'
import { WebSocketServer } from 'ws'
import { html } from './pages/html.ts'

export const RELOAD_PATH = '/_edgewick/reload.js'

/** A page knows its version and is told the current one on connecting, so it misses no edit, even across a restart. */
export const RELOAD_SCRIPT = `{
  const { src, dataset } = document.currentScript
  const connect = () => {
    const socket = new WebSocket(src.replace(/^http/, 'ws'))
    socket.onmessage = ({ data }) => data === dataset.version || location.reload()
    socket.onclose = () => setTimeout(connect, 1000)
  }
  connect()
}
`

/** The address names the host, in case the page has a `<base>`. */
export function reloadTag({ host }: URL, version: string): string {
  return html`<script async src="//${host}${RELOAD_PATH}" data-version="${version}"></script>`.text
}

/** Tells browsers the site's version. Event streams would use up a browser's six connections with six tabs. */
export class LiveReload {
  readonly #sockets = new WebSocketServer({ noServer: true, path: RELOAD_PATH, maxPayload: 1 })
  #version?: string

  constructor(server: Server) {
    server.on('upgrade', (request, socket, head) =>
      this.#sockets.handleUpgrade(request, socket, head, (client) => {
        client.on('error', () => client.terminate())
        if (this.#version) client.send(this.#version)
      }),
    )
  }

  announce(version: string): void {
    if (version === this.#version) return
    this.#version = version
    for (const client of this.#sockets.clients) client.send(version)
  }

  close(): void {
    for (const client of this.#sockets.clients) client.terminate()
  }
}
