import type { LiquidEngine } from '../../../src/liquid/engine.ts'
import { after, type Run } from '../../../src/liquid/template.ts'
import { counted } from '../../../src/log.ts'

const TEMPLATES_SHOWN = 20

/** The time spent in each file's Liquid. As in Jekyll's profile, that takes in the files that it includes. */
export class Profile {
  readonly #byFile = new Map<string, { renders: number; milliseconds: number }>()

  /** Times every template that the engine parses from now on. It is done from outside, so other renders pay nothing. */
  follow(liquid: LiquidEngine): void {
    const parse = liquid.parse.bind(liquid)
    liquid.parse = (source, place) => {
      const template = parse(source, place)
      return place.file === undefined ? template : { ...template, run: this.#timed(template.run, place.file) }
    }
  }

  table(): string {
    const slowestFirst = [...this.#byFile].sort(([, left], [, right]) => right.milliseconds - left.milliseconds)
    const row = (time: string, renders: string, file: string): string =>
      `${time.padStart(12)}${renders.padStart(10)}  ${file}`
    const rows = slowestFirst
      .slice(0, TEMPLATES_SHOWN)
      .map(([file, { renders, milliseconds }]) => row(`${milliseconds.toFixed(1)} ms`, String(renders), file))
    const heading = `The slowest of ${counted(slowestFirst.length, 'template')}, each with what it includes:`
    return [heading, row('Time', 'Renders', 'File'), ...rows].join('\n')
  }

  #timed(run: Run, file: string): Run {
    const totals = this.#byFile.get(file) ?? { renders: 0, milliseconds: 0 }
    this.#byFile.set(file, totals)
    return (context) => {
      const start = performance.now()
      return after(run(context), () => {
        totals.renders++
        totals.milliseconds += performance.now() - start
      })
    }
  }
}
