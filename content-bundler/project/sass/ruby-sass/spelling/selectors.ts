import type { Rule } from 'postcss'
import type { Sources } from './sources.ts'

/** An attribute's test, an escape, the argument of a pseudo-class that Ruby Sass does not parse, or a combinator. */
const PART = /\[(?:"(?:\\.|[^"\\])*"|[^\]])*\]|\\.|:(?:is|where|lang)\([^()]*\)|:nth-[a-z-]+\([^()]*\)|,\s+| [>+] /g
const ATTRIBUTE = /^\[([^=]+=)"?([^"]*)"?\]$/

export function respellSelector(rule: Rule, sources: Sources, isCompressed: boolean): string {
  const { selector, parent } = rule
  if (parent?.type === 'atrule' && 'name' in parent && String(parent.name).endsWith('keyframes')) {
    return sources.choose([selector, selector.replaceAll(', ', ',')], rule) ?? selector
  }
  return selector.replace(PART, (part) => {
    if (part.startsWith('[')) return sources.choose(quotings(part), rule) ?? part
    if (part.startsWith(':nth-') && !isCompressed)
      return sources.choose([part, part.replace(/n([+-])/, 'n $1 ')], rule) ?? part
    return isCompressed && /^[, ]/.test(part) ? part.trim() : part
  })
}

/** Dart Sass drops the quotes of an attribute's value where it can. */
function quotings(attribute: string): string[] {
  const [, test, value] = ATTRIBUTE.exec(attribute) ?? []
  return test === undefined ? [] : [`[${test}"${value}"]`, `[${test}'${value}']`, attribute]
}
