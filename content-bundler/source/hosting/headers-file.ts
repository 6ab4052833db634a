import type { HeaderRule } from '../../../src/bundle/format.ts'
import { DEFAULT_HEADER_NAMES } from '../../../src/hosting/headers.ts'
import { compareStrings } from '../../../src/values/strings.ts'
import { GUARD_REMEDY, type Line, linesOf, type OnUnhonoured, readEach, readPattern, Unhonoured } from './rule-file.ts'

const STARTS_RULE = /^(?:\/|https?:\/\/)/
const HEADER = /^(?:!\s+(?<unset>[\w!#$%&'*+.^`|~-]+)|(?<name>[\w!#$%&'*+.^`|~-]+)\s*:\s*(?<value>.+))$/
/** These describe the bytes on the wire, or are Edgewick's own. */
const SERVERS_OWN = /^(?:content-(?:length|range|encoding)|transfer-encoding|connection|cache-status|edgewick-.*)$/

/** The rules of a `_headers` file, in the order of Workers Assets, so that a page and a static file get the same. */
export function readHeadersFile(text: string, report: OnUnhonoured): HeaderRule[] {
  const rules = new Map<string, HeaderRule>()
  let current: HeaderRule | undefined
  const startRule = (text: string): void => {
    // If the pattern is refused, its headers go with it.
    current = { pattern: '', set: [], unset: [] }
    const pattern = readPattern(text)
    current = rules.get(pattern) ?? { ...current, pattern }
    rules.set(pattern, current)
  }
  const read = ({ text }: Line): void => (STARTS_RULE.test(text) ? startRule(text) : addHeader(current, text))
  readEach(linesOf(text), read, report)
  return [...rules.values()]
    .filter(({ set, unset }) => set.length + unset.length > 0)
    .sort((left, right) => compareStrings(left.pattern, right.pattern))
}

function addHeader(rule: HeaderRule | undefined, text: string): void {
  const { unset, name: written = unset, value } = HEADER.exec(text)?.groups ?? {}
  const name = written?.toLowerCase()
  if (name === undefined)
    throw new Unhonoured('it is no path and no header', 'Write "/path", "Name: value" or "! Name".')
  if (name === 'basic-auth') throw new Unhonoured('Edgewick asks for no password', GUARD_REMEDY, true)
  if (!rule) throw new Unhonoured('no path stands above it', 'Add one, such as "/*".')
  if (SERVERS_OWN.test(name)) throw new Unhonoured(`the server sets ${written} itself`, 'Remove the line.')
  if (/[^\t -~]/.test(value ?? '')) throw new Unhonoured('a header can hold only ASCII', 'Percent-encode the rest.')
  // These take one value, so a rule's replaces ours.
  const replaces = value === undefined || DEFAULT_HEADER_NAMES.includes(name)
  if (replaces && !rule.unset.includes(name)) rule.unset.push(name)
  if (value !== undefined) rule.set.push([name, value])
}
