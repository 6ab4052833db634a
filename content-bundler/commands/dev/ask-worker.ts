import { Agent, get, type IncomingHttpHeaders, type IncomingMessage, type OutgoingHttpHeaders } from 'node:http'
import { buffer } from 'node:stream/consumers'
import type { Problem } from '../../../src/errors.ts'
import type { RunningWorker } from './runtime.ts'

/** A whole response, which can still be changed or thrown away. */
export interface Reply {
  status: number
  headers: OutgoingHttpHeaders
  body: Buffer
}

/** It lets go of an idle connection before workerd does, at five seconds. */
const agent = new Agent({ keepAlive: true, timeout: 3_000 })

const OF_ONE_HOP = /^(?:connection|keep-alive|upgrade|expect|accept-encoding|transfer-encoding|content-length)$/

function passedOn(headers: IncomingHttpHeaders): OutgoingHttpHeaders {
  return Object.fromEntries(
    Object.entries(headers).filter(([name, value]) => value !== undefined && !OF_ONE_HOP.test(name)),
  )
}

/** Gives the Worker's response, or the reason why it has none. */
export async function askWorker(
  { port }: RunningWorker,
  manifest: string,
  path: string,
  headers: IncomingHttpHeaders,
): Promise<Reply | Problem> {
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    const options = {
      host: '127.0.0.1',
      port,
      path,
      agent,
      headers: { ...passedOn(headers), 'Edgewick-Manifest': manifest },
    }
    get(options, resolve).on('error', reject)
  })
  const body = await buffer(response)
  if (response.headers['edgewick-problem']) return JSON.parse(body.toString())
  return { status: response.statusCode ?? 500, headers: passedOn(response.headers), body }
}
