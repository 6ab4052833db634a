import { type Grammar, patternsOf, searching } from './prism/load.ts'
import type { Lexer, Tokens, Treatment } from './tokens.ts'

/**
 * What to look for: a regular expression, or an entry of a Prism grammar. A sticky one matches only where the last step ended.
 * What to make of it: one treatment, or one for each group, if the groups cover the match.
 * Where to go on: in a mode inside this one (`name`), back outside (`..`), or in a mode instead of this one (`../name`).
 */
export type Step = [pattern: Grammar[string], treatment: Treatment | Treatment[], next?: string]

export interface Mode {
  /** The nearest match wins, and of those that start together, the first. */
  steps: Step[]
  /** For the text between matches. */
  between?: Treatment
}

interface Search {
  /** Its place in the list of matches. A search that several modes share has one place. */
  slot: number
  pattern: RegExp
  lookbehind: boolean
  treatment: Treatment | Treatment[]
  leaves: boolean
  enters: string | undefined
}

interface ReadyMode {
  searches: Search[]
  between: Treatment
}

const NOWHERE = 2 ** 30 - 1

/** A lexer that reads the text once, from left to right. It starts in `main`, and may enter the other modes. */
export function scanner(main: Step[] | Mode, others: Record<string, Step[] | Mode> = {}): Lexer {
  const searchesByStep = new Map<Step, Search[]>()
  const modes = new Map<string, ReadyMode>()
  let slots = 0

  function searchesFor(step: Step): Search[] {
    const [entry, treatment, next = ''] = step
    const searches =
      searchesByStep.get(step) ??
      patternsOf(entry).map(({ pattern, lookbehind = false }) => ({
        slot: slots++,
        pattern: searching(pattern),
        lookbehind,
        treatment,
        leaves: next.startsWith('..'),
        enters: next.replace(/^\.\.\/?/, '') || undefined,
      }))
    searchesByStep.set(step, searches)
    return searches
  }

  function modeNamed(name: string): ReadyMode {
    let ready = modes.get(name)
    if (!ready) {
      const mode = others[name] ?? main
      const { steps, between = '' } = Array.isArray(mode) ? { steps: mode } : mode
      ready = { searches: steps.flatMap(searchesFor), between }
      modes.set(name, ready)
    }
    return ready
  }

  return (text, tokens) => scan(text, tokens, modeNamed)
}

function scan(text: string, tokens: Tokens, modeNamed: (name: string) => ReadyMode): void {
  // Each search's next match is kept until the scan has passed its start, so most searches run only a few times.
  const matches: (RegExpExecArray | null)[] = []
  const starts: number[] = []
  const outer: ReadyMode[] = []
  let mode = modeNamed('main')
  let at = 0
  while (at < text.length) {
    let nearest: Search | undefined
    let start = NOWHERE
    for (const search of mode.searches) {
      let found = starts[search.slot] ?? -1
      if (found < at) {
        const match = find(search, text, at, tokens)
        found = match ? startOf(match, search) : NOWHERE
        matches[search.slot] = match
        starts[search.slot] = search.pattern.sticky ? -1 : found
      }
      if (found >= start) continue
      nearest = search
      start = found
      if (start === at) break
    }
    const match = nearest && matches[nearest.slot]
    tokens.add(text.slice(at, start), mode.between)
    if (!nearest || !match) return

    tokens.spend(0)
    at = match.index + match[0].length
    const { treatment } = nearest
    if (!Array.isArray(treatment)) tokens.add(text.slice(start, at), treatment)
    else
      for (let group = 0; group < treatment.length; group++) tokens.add(match[group + 1] ?? '', treatment[group] ?? '')
    if (nearest.leaves) mode = outer.pop() ?? mode
    if (nearest.enters) {
      outer.push(mode)
      mode = modeNamed(nearest.enters)
    }
  }
}

function find(search: Search, text: string, from: number, tokens: Tokens): RegExpExecArray | null {
  const { pattern } = search
  // Prism's lookbehind is an ordinary group, which needs the character before the token.
  for (let index = search.lookbehind ? Math.max(0, from - 1) : from; ; index++) {
    pattern.lastIndex = index
    const match = pattern.exec(text)
    const searchedInVain = pattern.sticky ? 0 : text.length - index
    tokens.spend(match ? pattern.lastIndex - index : searchedInVain)
    if (!match || startOf(match, search) >= from) return match
  }
}

function startOf(match: RegExpExecArray, search: Search): number {
  return search.lookbehind ? match.index + (match[1]?.length ?? 0) : match.index
}
