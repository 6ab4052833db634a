import { Agent, type IncomingHttpHeaders, type IncomingMessage, type OutgoingHttpHeaders, request } from 'node:http'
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

export interface Question {
  method?: string
  path: string
  headers: IncomingHttpHeaders
  body?: Buffer
}

/** Gives the Worker's response, or the reason why it has none. */
export async function askWorker(
  { port }: RunningWorker,
  manifest: string,
  { method, path, headers, body: sent }: Question,
): Promise<Reply | Problem> {
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    const length = sent && { 'Content-Length': sent.length }
    const all = { ...passedOn(headers), ...length, 'Edgewick-Manifest': manifest }
    request({ host: '127.0.0.1', port, method, path, agent, headers: all }, resolve).on('error', reject).end(sent)
  })
  const body = await buffer(response)
  if (response.headers['edgewick-problem']) return problemIn(body) ?? { message: `${path} failed.` }
  return { status: response.statusCode ?? 500, headers: passedOn(response.headers), body }
}

/** The answer to HEAD has no body, and a plugin's response hook may have replaced it. */
function problemIn(body: Buffer): Problem | undefined {
  try {
    return JSON.parse(body.toString())
  } catch {
    return undefined
  }
}
