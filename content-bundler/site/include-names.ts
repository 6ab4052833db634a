import { splitIncludeMarkup } from '../../src/liquid/tags/include.ts'

/** After `{%`, or at the start of a line, as inside `{% liquid %}`. */
const INCLUDE = /(?<=(?:\{%-?|^)\s*)include(_relative|_cached)?\s+(.*?)\s*(?:-?%\}|$)/gm

export interface IncludeName {
  /** As written, so it may hold `{{ outputs }}`. */
  name: string
  isRelative: boolean
}

/** What a text may include, found without parsing it. */
export function includeNamesIn(text: string): IncludeName[] {
  if (!text.includes('include')) return []
  return Array.from(text.matchAll(INCLUDE), ([, variant, markup = '']) => ({
    name: splitIncludeMarkup(markup)[0].replace(/^\//, ''),
    isRelative: variant === '_relative',
  }))
}

/** Matches what a name with `{{ outputs }}` in it could come to be. */
export function namePattern(name: string): RegExp {
  const fixedParts = name.split(/\{\{.*?\}\}/s).map((part) => part.replace(/[^\w/]/g, '\\$&'))
  return new RegExp(`^${fixedParts.join('.*')}$`)
}
