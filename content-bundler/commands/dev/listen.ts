import { once } from 'node:events'
import type { Server } from 'node:http'
import { type AddressInfo, isIPv6 } from 'node:net'
import { SiteError } from '../../../src/errors.ts'
import { toText } from '../../../src/values/text.ts'
import type { Hash } from '../../../src/values/types.ts'

export interface Address {
  host: string
  port: number
}

/** From `host` and `port`, where the flags have overridden the configuration. */
export function addressIn(settings: Hash): Address {
  const port = toText(settings.port).trim()
  if (!/^\d+$/.test(port) || Number(port) > 65_535) {
    throw new SiteError(`"${port}" is not a port.`, { remedy: 'Give a number up to 65535, or 0 for any free port.' })
  }
  // An empty host would mean every interface.
  return { host: toText(settings.host).replace(/^\[(.*)\]$/, '$1') || '127.0.0.1', port: Number(port) }
}

export function originOf({ host, port }: Address): string {
  return `http://${isIPv6(host) ? `[${host}]` : host}:${port}`
}

/** Gives the port, which the system picks when it is 0. */
export async function listen(server: Server, { host, port }: Address): Promise<number> {
  try {
    await once(server.listen(port, host), 'listening')
    return (server.address() as AddressInfo).port
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException
    if (code === 'EADDRINUSE' || code === 'EACCES') {
      throw new SiteError(`Port ${port} on ${host} ${code === 'EACCES' ? 'is not open to this user' : 'is in use'}.`, {
        remedy: 'Choose another with --port, or any free one with --port 0.',
        cause,
      })
    }
    throw new SiteError(`The server cannot listen on "${host}" (${code}).`, {
      remedy: 'Give --host an address of this machine, such as 127.0.0.1.',
      cause,
    })
  }
}

export function stop(server: Server): Promise<void> {
  return new Promise((resolve) => server.close(() => resolve()).closeAllConnections())
}
