import { hash } from 'node:crypto'
import { LRUCache } from 'lru-cache'
import type { Logger, Plugin } from '../../../src/api/types.ts'
import type { Builder } from '../../../src/builder.ts'
import { SiteError } from '../../../src/errors.ts'
import type { SourceFiles } from '../../source/input/source-files.ts'
import type { Theme } from '../../source/themes/index.ts'
import type { KeptWork } from '../kept-work/index.ts'
import { type Compiled, compile, type Outcome, type Stylesheet } from './compile.ts'
import type { SassLog } from './held-log.ts'
import { keepOutcome, keptOutcome } from './kept-outcomes.ts'
import { sassLoadPaths } from './load-paths.ts'
import { compilerOptions } from './options.ts'
import { Partials } from './partials.ts'
import { compileAsRubySass } from './ruby-sass/index.ts'

/** In characters. Results for text that has since been edited fall out. */
const CAPACITY = 50_000_000

function sizeOf({ result, tried }: Outcome): number {
  const read = [...tried].reduce((sum, [path, partial]) => sum + path.length + String(partial).length, 1)
  return read + ('css' in result ? result.css.length : 0)
}

export interface SassSite {
  files: SourceFiles
  builder: Builder
  theme?: Theme
  keptWork?: KeptWork
}

/** Compiles a stylesheet again only when it, a file that it loaded, or a file that it would now load has changed. */
export class Compiler {
  readonly #source: string
  readonly #theme: Theme | undefined
  readonly #outcomes = new LRUCache<string, Outcome>({ maxSize: CAPACITY, sizeCalculation: sizeOf })
  readonly #keptWork?: KeptWork
  readonly #usesDartSass: boolean
  #partials: Partials | undefined

  constructor({ files, builder, theme, keptWork }: SassSite) {
    this.#usesDartSass = builder.compilesWithDartSass
    this.#keptWork = keptWork
    this.#source = files.root
    this.#theme = theme
  }

  /** Call it when files may have changed. */
  lookAgain(): void {
    this.#partials = undefined
  }

  async compile(sheet: Stylesheet, { config, log }: Plugin): Promise<Compiled> {
    this.#partials ??= new Partials(this.#source, sassLoadPaths(config, this.#source), this.#theme)
    const [partials, options] = [this.#partials, compilerOptions(config)]
    const key = hash('sha256', JSON.stringify([this.#usesDartSass, sheet, options, partials.loadPaths]))
    let outcome = this.#outcomes.get(key)
    if (!outcome || [...outcome.tried].some(([path, partial]) => partials.read(path) !== partial)) {
      outcome = this.#keptWork && keptOutcome(this.#keptWork, key, partials)
      outcome ??= await this.#compileAndKeep(key, log, (watched) => {
        log.debug(`Compiling ${sheet.origin?.file ?? 'Sass in a template'}`)
        return (this.#usesDartSass ? compile : compileAsRubySass)(sheet, partials, options, watched)
      })
      this.#outcomes.set(key, outcome)
    }
    if ('css' in outcome.result) return outcome.result
    throw new SiteError(outcome.result.message, outcome.result)
  }

  /** A stylesheet that draws a message is compiled in each run, so that the message is not lost. */
  async #compileAndKeep(key: string, log: Logger, run: (log: SassLog) => Promise<Outcome>): Promise<Outcome> {
    let isQuiet = true
    const watched = (level: keyof SassLog) => (message: string) => {
      isQuiet = false
      log[level](message)
    }
    const outcome = await run({ warn: watched('warn'), info: watched('info') })
    if (isQuiet && this.#keptWork) keepOutcome(this.#keptWork, key, outcome)
    return outcome
  }
}
