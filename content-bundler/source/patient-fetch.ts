import { setTimeout } from 'node:timers/promises'

/** The waits before each further try, unless the server names its own. */
const WAITS_IN_SECONDS = [0.5, 1, 2]
const LONGEST_WAIT_IN_SECONDS = 60
const TIMEOUT_MS = 120_000

/** RFC 9110, section 10.2.3: a number of seconds, or a date. */
function secondsAskedFor({ headers }: Response): number | undefined {
  const value = headers.get('Retry-After') ?? ''
  const seconds = /^\d+$/.test(value) ? Number(value) : (Date.parse(value) - Date.now()) / 1000
  return Number.isNaN(seconds) ? undefined : Math.max(seconds, 0)
}

/** `fetch`, tried again while the server answers 429 or 5xx. Only for a request that can be repeated without harm. */
export async function patientFetch(url: string, init: RequestInit): Promise<Response> {
  const ask = (): Promise<Response> => fetch(url, { ...init, signal: AbortSignal.timeout(TIMEOUT_MS) })
  for (const usualWait of WAITS_IN_SECONDS) {
    const response = await ask()
    const wait = secondsAskedFor(response) ?? usualWait
    const isBusy = response.status === 429 || response.status >= 500
    if (!isBusy || wait > LONGEST_WAIT_IN_SECONDS) return response
    await response.body?.cancel()
    await setTimeout(wait * 1000)
  }
  return ask()
}
