import type { TokenizerExtensionFunction } from 'marked'
import type { KramdownLexer } from './lexer.ts'
import type { Run } from './run.ts'
import { nothing, type Rule } from './tokens.ts'

/** Every span's `start` has one of these among its first three characters. They are far quicker to search for. */
const SIGN = /[\n!-+\--/:-@[-`{-~]/g
const MOST_BEFORE_SIGN = 2

/** Rules in order of precedence, as marked's tokenizer extensions. */
export class RuleSet {
  readonly #anyStart: RegExp
  readonly #level: 'block' | 'span'
  readonly #rules: { leads: string | undefined; extension: TokenizerExtensionFunction }[]
  readonly #byLead: TokenizerExtensionFunction[][] = []

  constructor(level: 'block' | 'span', rules: Rule[]) {
    this.#anyStart = new RegExp([...new Set(rules.flatMap((rule) => rule.start?.source ?? []))].join('|'), 'y')
    this.#level = level
    this.#rules = [endOfRun, ...rules].map((rule) => ({ leads: rule.leads, extension: toExtension(rule) }))
  }

  /** The next place where a span may start, or the end of the text. */
  nextStart({ source, text, at }: Run): number {
    for (let next = at, afterSign = source.skip(SIGN, at); afterSign >= 0; afterSign = source.skip(SIGN, afterSign)) {
      for (next = Math.max(next, afterSign - 1 - MOST_BEFORE_SIGN); next < afterSign; next++) {
        if (source.has(this.#anyStart, next)) return next
      }
    }
    return text.length
  }

  /** Those worth asking at the run's place. */
  extensionsFor({ text, at }: Run): TokenizerExtensionFunction[] {
    let lead = at
    if (this.#level === 'block') while (text[lead] === ' ') lead++
    const code = Math.min(text.charCodeAt(lead) || 0, 127)
    this.#byLead[code] ??= this.#rules
      .filter(({ leads }) => leads?.includes(String.fromCharCode(code)) ?? true)
      .map(({ extension }) => extension)
    return this.#byLead[code]
  }
}

function toExtension(rule: Rule): TokenizerExtensionFunction {
  const { start } = rule
  return function (rest) {
    const run = (this.lexer as KramdownLexer).run
    const from = run.at
    if (start && !run.sees(start)) return undefined
    const token = rule.read(run)
    if (token) {
      token.raw = rest.slice(0, run.at - from)
      run.lexer.elements.add()
    } else run.at = from
    return token
  }
}

export function dropNothing({ tokens }: Run): void {
  if (tokens.at(-1)?.type === 'nothing') tokens.pop()
}

/** marked's loop ends only with its text, so a run that meets its closer takes all the rest. */
const endOfRun: Rule = {
  read(run) {
    dropNothing(run)
    if (!run.until?.(run)) return undefined
    run.stoppedAt = run.at
    run.at = run.text.length
    return nothing()
  },
}
