import type { Rule } from 'postcss'
import type { Sources } from './sources.ts'

/** An attribute's test, an escape, the argument of a pseudo-class that Ruby Sass does not parse, or a combinator. */
const PART = /\[(?:"(?:\\.|[^"\\])*"|[^\]])*\]|\\.|:(?:is|where|lang)\([^()]*\)|:nth-[a-z-]+\([^()]*\)|,\s+| [>+] /g
const ATTRIBUTE = /^\[([^=]+=)"?([^"]*)"?\]$/

export function respellSelector(rule: Rule, sources: Sources, isCompressed: boolean): string {
  const { selector, parent } = rule
  if (parent?.type === 'atrule' && 'name' in parent && String(parent.name).endsWith('keyframes')) {
    return asWritten([selector, selector.replaceAll(', ', ',')], rule, sources) ?? selector
  }
  return selector.replace(PART, (part) => {
    if (part.startsWith('[')) return asWritten(quotings(part), rule, sources) ?? part
    if (part.startsWith(':nth-') && !isCompressed)
      return asWritten([part, part.replace(/n([+-])/, 'n $1 ')], rule, sources) ?? part
    return isCompressed && /^[, ]/.test(part) ? part.trim() : part
  })
}

/** Dart Sass drops the quotes of an attribute's value where it can. */
function quotings(attribute: string): string[] {
  const [, test, value] = ATTRIBUTE.exec(attribute) ?? []
  return test === undefined ? [] : [`[${test}"${value}"]`, `[${test}'${value}']`, attribute]
}

/** The spelling that stands nearest to the rule. One that comes from a mixin is somewhere else in the sources. */
function asWritten(spellings: string[], rule: Rule, sources: Sources): string | undefined {
  const head = sources.headOf(rule)
  const near = spellings.filter((text) => head.includes(text))
  near.sort((left, right) => head.lastIndexOf(right) - head.lastIndexOf(left))
  return near[0] ?? spellings.find((text) => sources.all.includes(text))
}
