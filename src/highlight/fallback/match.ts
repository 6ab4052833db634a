import { type Grammar, type Pattern, patternsOf, searching } from '../prism/load.ts'
import type { Tokens } from '../tokens.ts'

export interface Rule extends Pattern {
  name: string
}

/** A stretch of the text, in a linked list. It has a rule once it is claimed as a token. */
export interface Stretch {
  start: number
  end: number
  rule: Rule | undefined
  next: Stretch | undefined
}

const rulesByGrammar = new WeakMap<Grammar, Rule[]>()

export function rulesOf(grammar: Grammar): Rule[] {
  let rules = rulesByGrammar.get(grammar)
  if (rules) return rules
  const { rest, ...own } = grammar
  rules = Object.entries({ ...own, ...(rest as Grammar) }).flatMap(([name, patterns]) =>
    patternsOf(patterns).map(({ pattern, lookbehind, greedy, alias, inside }) => ({
      name,
      pattern: searching(pattern),
      lookbehind,
      greedy,
      alias,
      inside,
    })),
  )
  rulesByGrammar.set(grammar, rules)
  return rules
}

/**
 * Divides text by Prism's rules: each in turn claims what it matches in the stretches that are still free. Prism's own
 * tokenizer gives the same, but has no way to count its work or to stop.
 */
export function divide(text: string, rules: Rule[], tokens: Tokens): Stretch {
  /** Applies a rule from `first` up to `limit`, and gives the end of what it changed if that is further. */
  function apply(index: number, first: Stretch, limit: number): number {
    const rule = rules[index] as Rule
    const { pattern, greedy, lookbehind } = rule
    let reach = limit
    for (let free: Stretch | undefined = first; free && free.start < reach; free = free.next) {
      if (free.rule || free.start === free.end) continue
      const subject = greedy ? text : text.slice(free.start, free.end)
      const from = greedy ? free.start : 0
      pattern.lastIndex = from
      const match = pattern.exec(subject)
      tokens.spend((match ? pattern.lastIndex : subject.length) - from)
      if (!match && greedy) break
      if (!match) continue
      const offset: number = greedy ? 0 : free.start
      const start = offset + match.index + (lookbehind ? (match[1]?.length ?? 0) : 0)
      const end: number = offset + pattern.lastIndex
      if (start === end) continue
      while (free.end <= start && free.next) free = free.next
      if (free.rule) continue

      let last: Stretch = free
      while (last.next && (last.end < end || !last.next.rule)) last = last.next
      const swallowed = last !== free
      const after: Stretch = { start: end, end: last.end, rule: undefined, next: last.next }
      const token: Stretch = { start, end, rule, next: after }
      free.end = start
      free.next = token
      free = token
      reach = Math.max(reach, after.end)
      // What is left of a swallowed token is free again, and the earlier rules get another look at it.
      if (swallowed) reach = Math.max(reach, applyFirst(index, after, after.end))
    }
    return reach
  }

  function applyFirst(count: number, first: Stretch, limit: number): number {
    let reach = limit
    for (let index = 0; index < count; index++) reach = apply(index, first, reach)
    return reach
  }

  const whole: Stretch = { start: 0, end: text.length, rule: undefined, next: undefined }
  applyFirst(rules.length, whole, text.length)
  return whole
}
