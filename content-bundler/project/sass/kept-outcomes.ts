import { hash } from 'node:crypto'
import type { KeptWork } from '../kept-work/index.ts'
import type { Compiled, Outcome } from './compile.ts'
import type { Lookup, Partials } from './partials.ts'

interface Kept {
  result: Compiled
  /** Each path that Sass tried, with a hash of what it found. */
  tried: [path: string, found: string][]
}

const hashOf = (found: Lookup): string => (typeof found === 'string' ? hash('sha256', found) : found.toString())

/** What an earlier bundle compiled, if every path that it tried still gives the same. */
export function keptOutcome(work: KeptWork, sheet: string, partials: Partials): Outcome | undefined {
  const text = work.get(work.keyFor(`sass ${sheet}`))
  if (text === undefined) return undefined
  const { result, tried } = JSON.parse(text) as Kept
  if (tried.some(([path, found]) => hashOf(partials.read(path)) !== found)) return undefined
  return { result, tried: new Map(tried.map(([path]) => [path, partials.read(path)])) }
}

export function keepOutcome(work: KeptWork, sheet: string, { result, tried }: Outcome): void {
  if (!('css' in result)) return
  const kept: Kept = { result, tried: Array.from(tried, ([path, found]) => [path, hashOf(found)]) }
  work.set(work.keyFor(`sass ${sheet}`), JSON.stringify(kept))
}
