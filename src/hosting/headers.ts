import type { HeaderRule, Manifest } from '../bundle/format.ts'
import { type Address, fillIn, matchPattern } from './patterns.ts'

/** By name, in lower case. `null` removes a header. */
export type HeaderChanges = Record<string, string | null>

export const DEFAULT_HEADER_NAMES = ['access-control-allow-origin', 'last-modified']

/** What GitHub Pages sends with every file. */
export function defaultHeaders({ time, hosting }: Manifest): Record<string, string> {
  const { epoch } = time as { epoch: number }
  return {
    'access-control-allow-origin': '*',
    ...(hosting?.isDated && { 'last-modified': new Date(epoch).toUTCString() }),
  }
}

/** As in Workers Assets, the values of rules that set the same header are joined. */
function headersByRules(rules: HeaderRule[], address: Address): HeaderChanges {
  const changes = new Map<string, string | null>()
  for (const rule of rules) {
    const captures = matchPattern(rule, address)
    if (!captures) continue
    for (const name of rule.unset) changes.set(name, null)
    for (const [name, written] of rule.set) {
      const [earlier, value] = [changes.get(name), fillIn(written, captures)]
      changes.set(name, earlier ? `${earlier}, ${value}` : value)
    }
  }
  return Object.fromEntries(changes)
}

export function headersFor(manifest: Manifest, address: Address): HeaderChanges {
  return { ...defaultHeaders(manifest), ...headersByRules(manifest.hosting?.headers ?? [], address) }
}

export function changeHeaders(headers: Headers, changes: HeaderChanges): void {
  // A rule that is meant for the files under a path must not make a 404 there last.
  const mustNotLast = headers.get('Cache-Control') === 'no-store'
  const variesByAccept = headers.get('Vary') === 'Accept'
  for (const [name, value] of Object.entries(changes)) {
    if (value === null) headers.delete(name)
    else headers.set(name, value)
  }
  if (variesByAccept && headers.get('Vary') !== 'Accept') headers.append('Vary', 'Accept')
  if (mustNotLast) headers.set('Cache-Control', 'no-store')
}
