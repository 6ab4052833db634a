import type { Root, Rule } from 'postcss'
import type { Sources } from './sources.ts'

const ONE_PLACEHOLDER = /^%[^,{]*(?:\{|$)/

/** Ruby Sass lists the selectors that extend a placeholder in the order of their own rules. */
export function sortExtenders(root: Root, sources: Sources): void {
  const extended: Rule[] = []
  const ranks = new Map<string, number>()
  root.walkRules((rule) => {
    if (ONE_PLACEHOLDER.test(sources.headOf(rule))) extended.push(rule)
    else for (const selector of rule.selectors) ranks.set(selector, ranks.get(selector) ?? ranks.size)
  })
  // The placeholder may have had more after it, such as `:after` or a descendant.
  const rankOf = (selector: string): number => {
    const shorter = selector.replace(/(?:::?| [>+~] | )[^\s:]+$/, '')
    return ranks.get(selector) ?? (shorter === selector ? ranks.size : rankOf(shorter))
  }
  for (const rule of extended) rule.selectors = rule.selectors.sort((left, right) => rankOf(left) - rankOf(right))
}
