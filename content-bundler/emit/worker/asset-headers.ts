import type { HeaderRule, Manifest } from '../../../src/bundle/format.ts'
import { defaultHeaders } from '../../../src/hosting/headers.ts'
import { matchPattern, namesHost } from '../../../src/hosting/patterns.ts'
import { escapePath } from '../../../src/values/uri.ts'

const EVERYWHERE = '/*'
/** Assets takes 100, and one is ours. */
const MOST_RULES = 99
const LONGEST_LINE = 2_000

function linesOf({ pattern, set, unset }: HeaderRule): string[] {
  return [pattern, ...unset.map((name) => `  ! ${name}`), ...set.map(([name, value]) => `  ${name}: ${value}`)]
}

/** The `_headers` with which Assets gives the files that it serves the headers that the Worker would. */
export class AssetHeaders {
  readonly #defaults: Record<string, string>
  readonly #rules: HeaderRule[]
  /** Those that some edition lacks. Assets knows no clock. */
  readonly #passing: HeaderRule[]
  readonly #used = new Set<HeaderRule>()

  /** `manifests` are those of all editions. */
  constructor(manifests: Manifest[]) {
    const all = manifests.map(({ hosting }) => new Map(hosting?.headers?.map((rule) => [JSON.stringify(rule), rule])))
    const distinct = new Map(all.flatMap((rules) => [...rules]))
    this.#defaults = defaultHeaders(manifests[0] as Manifest)
    this.#rules = [...distinct.values()]
    this.#passing = [...distinct].filter(([key]) => !all.every((rules) => rules.has(key))).map(([, rule]) => rule)
  }

  /** Takes on the rules for a file, unless Assets could not follow them all. */
  take(file: string): boolean {
    const address = { host: '', path: escapePath(file) }
    const rules = this.#rules.filter((rule) => namesHost(rule.pattern) || matchPattern(rule, address))
    const added = rules.filter((rule) => !this.#used.has(rule))
    if (this.#used.size + added.length > MOST_RULES || !added.every((rule) => this.#fits(rule))) return false
    for (const rule of added) this.#used.add(rule)
    return true
  }

  toString(): string {
    const rules = this.#rules.filter((rule) => this.#used.has(rule))
    // Assets joins the rules of one pattern, so there a rule cannot remove what ours sets.
    const replaced = rules.find(({ pattern }) => pattern === EVERYWHERE)?.unset ?? []
    const set = Object.entries(this.#defaults).filter(([name]) => !replaced.includes(name))
    const ours = set.length > 0 ? [{ pattern: EVERYWHERE, set, unset: [] }] : []
    return `${[...ours, ...rules].flatMap(linesOf).join('\n')}\n`
  }

  /** Assets applies rules in the order of their patterns, and ours must come first. */
  #fits(rule: HeaderRule): boolean {
    const isShort = linesOf(rule).every((line) => line.length <= LONGEST_LINE)
    return isShort && rule.pattern >= EVERYWHERE && !this.#passing.includes(rule)
  }
}
