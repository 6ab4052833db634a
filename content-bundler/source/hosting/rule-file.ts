import { namesHost, wildcardsIn } from '../../../src/hosting/patterns.ts'
import { escapePath, percentDecode } from '../../../src/values/uri.ts'

export interface Line {
  number: number
  text: string
}

/** Why a line has no effect. */
export class Unhonoured extends Error {
  readonly remedy: string
  /** The line keeps readers out, so the site must not go public without it. */
  readonly isGuard: boolean

  constructor(reason: string, remedy: string, isGuard = false) {
    super(reason)
    this.remedy = remedy
    this.isGuard = isGuard
  }
}

export type OnUnhonoured = (line: Line, reason: Unhonoured) => void

export const GUARD_REMEDY = 'Guard these paths with Cloudflare Access, and then remove the line.'

/** Without blank lines and comments. */
export function linesOf(text: string): Line[] {
  return text
    .split('\n')
    .map((line, index) => ({ number: index + 1, text: line.trim() }))
    .filter(({ text }) => text !== '' && !text.startsWith('#'))
}

export function readEach(lines: Line[], read: (line: Line) => void, report: OnUnhonoured): void {
  for (const line of lines) {
    try {
      read(line)
    } catch (error) {
      if (!(error instanceof Unhonoured)) throw error
      report(line, error)
    }
  }
}

/** A rule's pattern, spelt as the addresses that it is matched against. */
export function readPattern(written: string): string {
  const [, host, path = ''] = /^(?:https?:\/\/([^/]+))?(.*)$/.exec(written) ?? []
  if (host === undefined && !path.startsWith('/')) {
    throw new Unhonoured(`"${written}" is no path`, 'Start it with a slash.')
  }
  if (/:\d+$/.test(host ?? '')) throw new Unhonoured('a rule cannot go by the port', 'Remove the port.')
  if (/[?#]/.test(path)) {
    throw new Unhonoured('a rule cannot go by the query or the fragment', 'Match the path alone, or write a route.')
  }
  const escaped = escapePath(percentDecode(path || '/').normalize()).replace(/\/{2,}/g, '/')
  const pattern = host === undefined ? escaped : `https://${host.replace(/(?<![:\w])[\w-]+/g, lowerCase)}${escaped}`
  const names = wildcardsIn(pattern)
  if (new Set(names).size < names.length) {
    throw new Unhonoured(
      'it has more than one "*", or a placeholder twice',
      'Use placeholders with names of their own.',
    )
  }
  return pattern
}

const lowerCase = (text: string): string => text.toLowerCase()

export const isExact = (pattern: string): boolean => !namesHost(pattern) && wildcardsIn(pattern).length === 0
