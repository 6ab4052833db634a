/** What a rule is matched against. `path` is normalized and escaped. */
export interface Address {
  host: string
  path: string
}

/** What a pattern's `*` and placeholders stood for, by name. */
export type Captures = Map<string, string>

/** A `*`, or a placeholder such as `:year`. */
const WILDCARD = /(\*|:[A-Za-z]\w*)/
const SCHEME = 'https://'

/** A pattern is a path, or `https://`, a host and a path. */
export const namesHost = (pattern: string): boolean => pattern.startsWith(SCHEME)

export function wildcardsIn(pattern: string): string[] {
  const wildcards = pattern.split(WILDCARD).filter((_, index) => index % 2 === 1)
  return wildcards.map((wildcard) => (wildcard === '*' ? 'splat' : wildcard.slice(1)))
}

function toRegExp(pattern: string): RegExp {
  let isInHost = namesHost(pattern)
  const pieces = pattern.split(WILDCARD).map((piece, index) => {
    if (piece === '*') return '(.*)'
    if (index % 2 === 1) return isInHost ? '([^/.]+)' : '([^/]+)'
    if (piece.replace(SCHEME, '').includes('/')) isInHost = false
    return piece.replace(/[\\^$.+?()[\]{}|]/g, '\\$&')
  })
  return new RegExp(`^${pieces.join('')}$`)
}

const compiled = new WeakMap<object, { regExp: RegExp; names: string[] }>()

export function matchPattern(rule: { pattern: string }, { host, path }: Address): Captures | undefined {
  const known = compiled.get(rule) ?? { regExp: toRegExp(rule.pattern), names: wildcardsIn(rule.pattern) }
  compiled.set(rule, known)
  const match = known.regExp.exec(namesHost(rule.pattern) ? SCHEME + host + path : path)
  if (!match) return undefined
  return new Map(known.names.map((name, index) => [name, match[index + 1] ?? '']))
}

export function fillIn(text: string, captures: Captures): string {
  return text.replace(/:([A-Za-z]\w*)/g, (written, name) => captures.get(name) ?? written)
}
