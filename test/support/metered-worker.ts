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
    meter = { waits: 0, reads: 0, bytes: 0, cacheCalls: 0 }
    const read = async (url) => {
      const response = await ASSETS.fetch(url)
      const body = await response.arrayBuffer()
      meter.bytes += body.byteLength
      return new Response(body, response)
    }
    // The reads that start before the Worker falls idle are one wait, and are answered together.
    let trip
    const travel = async (urls) => {
      meter.waits++
      await scheduler.wait(20)
      trip = undefined
      return Promise.all(urls.map(read))
    }
    const fetch = async (url) => {
      meter.reads++
      trip ??= ((urls) => ({ urls, answers: travel(urls) }))([])
      const at = trip.urls.push(url) - 1
      return (await trip.answers)[at]
    }
    const response = await worker.fetch(request, { ASSETS: { fetch } }, context)
    return new Response(response.body, { status: response.status, headers: [...response.headers, ['Meter', JSON.stringify(meter)]] })
  },
}`

/** `measure(path)` gives `{ status, waits, reads, bytes, cacheCalls }`, where `waits` are the reads in a row. */
export async function startMeteredWorker(test, folder) {
  const { get } = await startWorker(test, folder, { main: METER })
  return async (path) => {
    const response = await get(path)
    await response.arrayBuffer()
    return { status: response.status, ...JSON.parse(response.headers.get('Meter')) }
  }
}
