import { startWorker } from './worker.ts'

/** Runs the real Worker, and reports each request's subrequests in a header. One request at a time. */
const METER = `
import worker from './worker.js'

let meter
for (const method of ['match', 'put']) {
  const real = caches.default[method].bind(caches.default)
  caches.default[method] = (...args) => (meter.cacheCalls++, real(...args))
}

export default {
  async fetch(request, { ASSETS }, context) {
    meter = { reads: 0, bytes: 0, cacheCalls: 0 }
    const fetch = async (url) => {
      meter.reads++
      const response = await ASSETS.fetch(url)
      const body = await response.arrayBuffer()
      meter.bytes += body.byteLength
      return new Response(body, response)
    }
    const response = await worker.fetch(request, { ASSETS: { fetch } }, context)
    return new Response(response.body, { status: response.status, headers: [...response.headers, ['Meter', JSON.stringify(meter)]] })
  },
}`

/** `measure(path)` gives `{ status, reads, bytes, cacheCalls }`. */
export async function startMeteredWorker(test, folder) {
  const { get } = await startWorker(test, folder, { main: METER })
  return async (path) => {
    const response = await get(path)
    await response.arrayBuffer()
    return { status: response.status, ...JSON.parse(response.headers.get('Meter')) }
  }
}
