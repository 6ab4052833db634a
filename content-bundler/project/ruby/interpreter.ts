import { createRequire } from 'node:module'
import { SiteError } from '../../../src/errors.ts'
import { deepCopy } from '../../../src/values/merge.ts'
import { toText } from '../../../src/values/text.ts'
import { Zone } from '../../../src/values/time.ts'
import type { Hash } from '../../../src/values/types.ts'
import type { Answers } from './answers.ts'
import { Channel } from './channel.ts'
import { NoRuby } from './failures.ts'
import type { Offers } from './offers.ts'
import { Pass } from './pass.ts'
import { RubyEnded, RubyProcess } from './process.ts'
import { projectAnswers } from './project-answers.ts'
import type { RubySetting } from './setting.ts'
import type { HashChanges } from './told-hash.ts'

interface Surroundings {
  standIn: string
  onWritten(paths: string[]): void
  fillDestination(): Promise<void>
}

/** What loading the plugins gives. */
export interface Loaded extends Offers {
  /** What `after_init` hooks did. */
  config: HashChanges | null
  /** The built-in plugins that they have required. */
  built_ins: string[]
}

/** Starts Ruby and loads the plugins, again for each pass over the site and after a crash. */
export class Interpreter {
  offers!: Loaded
  readonly #setting: RubySetting
  readonly #surroundings: Surroundings
  /** As it was before any hook changed it. */
  readonly #config: Hash
  readonly #zone: Zone
  #isClosed = false
  #channel?: Channel
  #pass?: Promise<Pass>
  /** The plugin that is being loaded. */
  #loading?: string
  /** Those that ended Ruby while they were loaded. */
  readonly #fatal = new Set<string | undefined>()

  constructor(setting: RubySetting, surroundings: Surroundings) {
    this.#setting = setting
    this.#surroundings = surroundings
    this.#config = deepCopy(setting.config)
    this.#zone = new Zone(toText(setting.config.timezone || 'UTC'))
  }

  get isAnswering(): boolean {
    return this.#channel?.isAnswering === true
  }

  pass(): Promise<Pass> {
    if (this.#isClosed)
      throw new SiteError('The plugins were reloaded while this page rendered.', { remedy: 'Ask again.' })
    if (this.#channel?.process.hasEnded && this.#loading === undefined) this.#pass = undefined
    this.#pass ??= this.#load()
    return this.#pass
  }

  /** The next pass gets a Ruby in which nothing is left of this one. */
  async renew(): Promise<void> {
    await this.#pass?.catch(() => {})
    const channel = this.#channel
    const quietly = { serialize: JSON.stringify, hear: () => {}, answer: async () => ({}) }
    await channel?.call({ call: 'renew' }, quietly).catch(() => {})
    if (this.#setting.runtime === 'system') channel?.process.end()
    this.#pass = undefined
  }

  close(): void {
    this.#isClosed = true
    this.#channel?.process.end()
  }

  async #load(): Promise<Pass> {
    const { runtime, root, files, destination, environment, builder, theme, folders, failures, log } = this.#setting
    const { standIn, onWritten } = this.#surroundings
    if (!this.#channel || this.#channel.process.hasEnded) {
      if (runtime === 'wasm') assertInstalled()
      this.#channel = new Channel(
        new RubyProcess(runtime, [root, files.root, ...(theme ? [theme.files.root] : [])], log),
      )
    }
    const zone = this.#zone
    const pass = new Pass({ channel: this.#channel, config: this.#config, zone, answers: this.#answers(), onWritten })
    const isSafe = (plugin: string): boolean => !this.#fatal.has(plugin)
    const setting = {
      ...{ root, source: files.root, destination, stand_in: standIn, environment, folders },
      ...{ gems: this.#setting.gemNames.filter(isSafe), files: this.#setting.rubyFiles.filter(isSafe) },
      ...{ version: builder.version, timezone: zone.name, runs_hooks: this.#setting.runsHooks },
      theme: theme && { name: theme.name, root: theme.files.root },
    }
    this.#loading = ''
    try {
      this.offers = (await pass.call('Loading.start', { setting })) as Loaded
      return pass
    } catch (error) {
      if (error instanceof RubyEnded && error.isMissing) throw missingRuby()
      if (!(error instanceof RubyEnded) || !this.#loading || this.#fatal.has(this.#loading)) {
        throw failures.explain(error, {
          what: 'loading',
          place: { file: this.#loading || undefined },
          isSiteWide: true,
        })
      }
      this.#fatal.add(this.#loading)
      failures.cannotRun({ plugin: this.#loading, message: `it ${error.message}.` })
      return await this.#load()
    } finally {
      this.#loading = undefined
    }
  }

  #answers(): Answers {
    return {
      ...projectAnswers(this.#setting, this.#zone),
      loading: ({ plugin }: { plugin: string }) => {
        this.#loading = plugin
      },
      fill_destination: () => this.#surroundings.fillDestination(),
    }
  }
}

function assertInstalled(): void {
  try {
    for (const name of ['@ruby/wasm-wasi', '@ruby/3.4-wasm-wasi']) createRequire(import.meta.url).resolve(name)
  } catch {
    throw new NoRuby('the Ruby that comes with Edgewick, which is not installed', {
      remedy: 'Run "npm install @ruby/wasm-wasi @ruby/3.4-wasm-wasi", or set "edgewick.ruby" to system or false.',
    })
  }
}

function missingRuby(): SiteError {
  return new NoRuby('"ruby" on the PATH, since "edgewick.ruby" is system', {
    remedy: 'Install Ruby 3.0 or later, or remove that setting.',
  })
}
