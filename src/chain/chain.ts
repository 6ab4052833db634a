import { insertByRank } from '../api/priority.ts'
import type { ChainFilter, FilterSpec } from '../api/types.ts'
import { SiteError } from '../errors.ts'
import { extname } from '../values/paths.ts'
import { isOutput, resultOf, subtypeOf, typeOf } from './formats.ts'

export interface Filter extends FilterSpec {
  name: string
  rank: number
  run: ChainFilter
}

export interface Step {
  from: string
  to: string
  /** The first one runs, and its `next()` calls the second. */
  filters: Filter[]
}

const FORMAT = /^(?:\*|[\w+-]+(?:\.[\w+-]+)?)$/

export function assertValidFormats({ from, to }: FilterSpec): void {
  const isFormat = (side: unknown): boolean => typeof side === 'string' && FORMAT.test(side)
  if (isFormat(from) && isFormat(to) && (from !== '*' || to !== '*')) return
  throw new SiteError(`A filter cannot go from "${from}" to "${to}".`, {
    remedy: 'Give each side a format, such as "markdown" or "output.html". One side may be "*".',
  })
}

/** The registered filters, and the way through them from each format. */
export class Chain {
  /** Those that keep their format run in this order. */
  readonly #filters: Filter[] = []
  readonly #formatsByExtension = new Map<string, string>()
  readonly #plans = new Map<string, Step[]>()
  readonly #exitsByFormat = new Map<string, Step[]>()

  add(filter: Filter): void {
    insertByRank(this.#filters, filter)
    for (const extension of filter.extensions ?? []) {
      this.#formatsByExtension.set(extension.replace(/^\./, '').toLowerCase(), typeOf(filter.from))
    }
    this.#plans.clear()
    this.#exitsByFormat.clear()
  }

  formatOfFile(path: string): string {
    const extension = extname(path).slice(1).toLowerCase()
    // A `.markdown` file that `markdown_ext` leaves out must not get the format of that name.
    return this.#formatsByExtension.get(extension) ?? (extension === 'markdown' ? 'unconverted' : extension)
  }

  /** `declared` is the front matter's `format`. It counts only when it is unmistakably meant for the chain. */
  startOf(path: string, declared: unknown): string {
    const own = this.formatOfFile(path)
    if (typeof declared !== 'string') return `liquid.${own}`
    const isKnown = (name: string): boolean =>
      name === own ||
      this.#filters.some(({ from, to }) => name !== '*' && (typeOf(from) === name || typeOf(to) === name))
    const isOwnExtension = (name: string): boolean =>
      name !== 'markdown' && name === extname(path).slice(1).toLowerCase()
    const names = declared.split('.').map((name) => (isOwnExtension(name) ? own : name))
    const needsSubtype = declared === 'liquid' || declared === 'output'
    if (names.length > 2 || !names.every(isKnown)) return `liquid.${own}`
    return needsSubtype ? `${declared}.${own}` : names.join('.')
  }

  plan(start: string): Step[] {
    const known = this.#plans.get(start)
    if (known) return known
    const steps = this.#longestFrom(start, [])
    this.#plans.set(start, steps)
    return steps
  }

  /** With its dot. A file whose format does not change keeps its extension as it is spelled. */
  outputExtension(path: string, start: string): string {
    const end = this.plan(start).at(-1)?.to ?? start
    const format = isOutput(end) ? (subtypeOf(end) as string) : typeOf(end)
    return format === this.formatOfFile(path) ? extname(path) : `.${format}`
  }

  /** One conversion by itself, as `markdownify` needs it. */
  conversion(from: string, to: string): Step {
    const exits = this.#exitsByFormat.get(from) ?? this.#exits(from)
    this.#exitsByFormat.set(from, exits)
    return exits.find((step) => step.to === to) ?? { from, to, filters: [] }
  }

  #longestFrom(format: string, sofar: Step[]): Step[] {
    const keepers = this.#filters.filter((filter) => resultOf(filter, format) === format)
    let longest: Step[] = []
    for (const step of this.#exits(format)) {
      const path = [...sofar, step]
      const repeat = path.findIndex(({ from }) => from === step.to)
      if (repeat !== -1) throw cycleError(path.slice(repeat))
      const steps = [step, ...this.#longestFrom(step.to, path)]
      if (steps.length > longest.length) longest = steps
    }
    return [...keepers.map((filter) => ({ from: format, to: format, filters: [filter] })), ...longest]
  }

  /** The conversions that leave a format, best first. Among equals the later plugin wins, as it may mean to replace. */
  #exits(format: string): Step[] {
    const steps = new Map<string, Step>()
    for (const filter of this.#filters.toReversed().sort((left, right) => right.rank - left.rank)) {
      const to = resultOf(filter, format)
      if (to === undefined || to === format) continue
      steps.set(to, { from: format, to, filters: [...(steps.get(to)?.filters ?? []), filter] })
    }
    return [...steps.values()]
  }
}

function cycleError(steps: Step[]): SiteError {
  const names = steps.map(({ from, to, filters }) => `${filters[0]?.name} (${from} → ${to})`)
  return new SiteError(`These filters form a cycle: ${names.join(', ')}.`, {
    remedy: 'Give one of them a format of its own.',
  })
}
