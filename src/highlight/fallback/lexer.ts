import { LIMITS, TooCostly } from '../limits.ts'
import { mostly, NAME } from '../parts.ts'
import type { Grammar } from '../prism/load.ts'
import type { Lexer, Tokens, Treatment } from '../tokens.ts'
import { treatmentsFor } from './kinds.ts'
import { divide, type Rule, rulesOf, type Stretch } from './match.ts'

/** Runs a whole grammar as Prism would, and gives its tokens the nearest of Rouge's classes. */
export function prismLexer(grammar: Grammar, language: string): Lexer {
  const treatments = treatmentsFor(language)
  const unclaimed = mostly('', [NAME, treatments.get('other') ?? ''])

  function treatmentOf({ name, alias = '' }: Rule, outer: Treatment): Treatment {
    const own = treatments.get(name) ?? treatments.get(typeof alias === 'string' ? alias : (alias.at(-1) ?? ''))
    const isQuote = own === 'p' && typeof outer === 'string' && outer.startsWith('s')
    return isQuote ? outer : (own ?? outer)
  }

  function walk(text: string, inside: Grammar, outer: Treatment, tokens: Tokens): void {
    for (let at: Stretch | undefined = divide(text, rulesOf(inside), tokens); at; at = at.next) {
      const piece = text.slice(at.start, at.end)
      const { rule } = at
      const special = rule?.name === 'keyword' ? treatments.get(`=${piece}`) : undefined
      const treatment = special ?? (rule ? treatmentOf(rule, outer) : outer)
      const parts = rule?.name === 'comment' ? undefined : rule?.inside
      tokens.add(piece, parts ? (whole) => walk(whole, parts, treatment, tokens) : treatment)
    }
  }

  return (text, tokens) => {
    if (text.length > LIMITS.prismSize) throw new TooCostly()
    walk(text, grammar, unclaimed, tokens)
  }
}
