import { isAlphanumericAt } from '../../characters.ts'
import type { Run } from '../run.ts'
import { type Rule, token } from '../tokens.ts'

const SCHEME = /<(?:mailto|https?|ftps?):[^\n]/y
const URL_END = /[>\n]/g
const ADDRESS = /<([\w.\x80-\uffff-]+@[\w.\x80-\uffff-]+)>/y

/** `<https://example.com>` and `<me@example.com>`. A bare URL stays text. */
export const autolink: Rule = {
  leads: '<',
  start: /</y,
  read(run) {
    const href = takeUrl(run) ?? takeAddress(run)
    if (!href) return undefined
    const link = token('link', '', [token('text', href.replace(/^mailto:/, ''))])
    link.attributes = new Map([['href', href]])
    return link
  },
}

function takeUrl(run: Run): string | undefined {
  const from = run.source.skip(SCHEME, run.at)
  const end = from < 0 ? null : run.source.find(URL_END, from)
  return end?.[0] === '>' ? run.takeTo(end.index + 1).slice(1, -1) : undefined
}

function takeAddress(run: Run): string | undefined {
  const address = run.take(ADDRESS)?.[1]
  const isValid = address && [...address].every((character) => character < '\x80' || isAlphanumericAt(character, 0))
  return isValid ? `mailto:${address}` : undefined
}
