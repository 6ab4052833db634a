export interface Pattern {
  pattern: RegExp
  /** The first group is context, and no part of the token. */
  lookbehind?: boolean
  /** It may swallow tokens that earlier patterns found. */
  greedy?: boolean
  alias?: string | string[]
  inside?: Grammar | null
}

/** Patterns by the name of their token, in order of precedence. `rest` is a further grammar. */
export interface Grammar {
  [token: string]: RegExp | Pattern | (RegExp | Pattern)[] | Grammar | undefined
}

/** A module of refractor: it adds its grammar to the Prism that it is given. */
export type Syntax = ((prism: unknown) => void) & { displayName: string }

/** The patterns of one token, however the grammar writes them. */
export function patternsOf(entry: Grammar[string]): Pattern[] {
  const patterns = (entry ? [entry].flat() : []) as (RegExp | Pattern)[]
  return patterns.map((pattern) => (pattern instanceof RegExp ? { pattern } : pattern))
}

/** A copy that searches from `lastIndex`, unless the pattern is tied to that place. */
export function searching(pattern: RegExp): RegExp {
  return pattern.sticky || pattern.global ? pattern : new RegExp(pattern, `${pattern.flags}g`)
}

type Holder = Record<string, unknown>

/**
 * Evaluates a grammar, and those it builds on, in a Prism of its own. Grammars rewrite each other, so in a shared one
 * a page's colours would depend on the pages that came before it.
 */
export function loadGrammar(syntax: Syntax): Grammar {
  const registered = new Set<Syntax>()
  const languages: Holder = {
    extend: (base: string, changes: Grammar) => Object.assign(clone(languages[base]) as Grammar, changes),
    insertBefore: (name: string, before: string, added: Grammar, holder = languages) =>
      insertBefore(holder[name] as Grammar, before, added),
  }
  const prism = {
    languages,
    util: { clone },
    hooks: { add: () => {} },
    plugins: {},
    register(needed: Syntax): void {
      if (registered.has(needed)) return
      registered.add(needed)
      needed(prism)
    },
  }
  prism.register(syntax)
  return languages[syntax.displayName] as Grammar
}

/** In place, since other grammars may hold this one. */
function insertBefore(grammar: Grammar, before: string, added: Grammar): Grammar {
  const entries = Object.entries(grammar)
  for (const [name] of entries) delete grammar[name]
  for (const [name, patterns] of entries) {
    if (name === before) Object.assign(grammar, added)
    if (!Object.hasOwn(added, name)) grammar[name] = patterns
  }
  return grammar
}

/** Grammars may contain themselves. */
function clone(value: unknown, copies = new Map<unknown, Holder>()): unknown {
  if (typeof value !== 'object' || value === null || value instanceof RegExp) return value
  if (copies.has(value)) return copies.get(value)
  const copy = (Array.isArray(value) ? [] : {}) as Holder
  copies.set(value, copy)
  for (const key of Object.keys(value)) copy[key] = clone((value as Holder)[key], copies)
  return copy
}
