import { createRequire } from 'node:module'
import { extname } from 'node:path'
import type { Builder } from '../../../src/builder.ts'
import { type Place, SiteError } from '../../../src/errors.ts'
import { RENDER_LIMITS } from '../../../src/limits.ts'
import type { LiquidHost } from '../../../src/liquid/context.ts'
import type { Log } from '../../../src/log.ts'
import { createMarkdown } from '../../../src/markdown/index.ts'
import { deepCopy } from '../../../src/values/merge.ts'
import { toText } from '../../../src/values/text.ts'
import { Zone } from '../../../src/values/time.ts'
import type { Hash } from '../../../src/values/types.ts'
import type { SourceFiles } from '../../source/input/source-files.ts'
import type { Theme } from '../../source/themes/index.ts'
import { type Answers, languageAnswers } from './answers.ts'
import { Channel } from './channel.ts'
import type { Failure, Failures } from './failures.ts'
import type { Gems } from './gems.ts'
import { Pass } from './pass.ts'
import { RubyEnded, RubyProcess, type Runtime } from './process.ts'
import type { Offers } from './stand-ins.ts'
import type { HashChanges } from './told-hash.ts'

export interface RubySetting {
  runtime: Runtime
  root: string
  files: SourceFiles
  destination: string
  config: Hash
  environment: string
  builder: Builder
  theme?: Theme
  /** The absolute paths of the plugin folders, and of the files to load, in order. */
  folders: string[]
  rubyFiles: string[]
  /** The gems to load before those. */
  gemNames: string[]
  gems: Gems
  failures: Failures
  isBuiltIn(name: string): boolean
  /** False when only the plugins' commands are to be listed. */
  runsHooks: boolean
  log: Log
}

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
    this.#channel?.process.end()
  }

  async #load(): Promise<Pass> {
    const { runtime, root, files, destination, environment, builder, theme, folders, failures, log } = this.#setting
    const { standIn, onWritten } = this.#surroundings
    if (!this.#channel || this.#channel.process.hasEnded) {
      if (runtime === 'wasm') assertInstalled()
      this.#channel = new Channel(new RubyProcess(runtime, [root, files.root], log))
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
    const { files, gems, failures, isBuiltIn, log } = this.#setting
    let host: LiquidHost | undefined
    return {
      ...languageAnswers(() => (host ??= this.#plainHost())),
      loading: ({ plugin }: { plugin: string }) => {
        this.#loading = plugin
      },
      cannot_run: (failure: Failure) => failures.cannotRun(failure),
      is_built_in: ({ name }: { name: string }) => isBuiltIn(name),
      gem: ({ feature }: { feature: string }) => gems.forFeature(feature),
      gems_in_groups: ({ groups }: { groups: string[] }) => gems.pluginsInGroups(groups),
      extensions: () => extensionsIn(files, this.#config),
      fill_destination: () => this.#surroundings.fillDestination(),
      log: ({ level, message, ...place }: Place & { level: string; message: string }) => {
        if (level === 'debug' || level === 'info') log[level](message)
        // Jekyll goes on after `logger.error`, and exits with 0.
        else log.warn({ ...failures.placeOf(place), message })
      },
    }
  }

  /** For filters that are called while no page renders. */
  #plainHost(): LiquidHost {
    const { config, builder } = this.#setting
    const markdown = createMarkdown(config)
    const parts = { config, builder, zone: this.#zone, now: this.#zone.at(Date.now()), file: '' }
    const budget = { stepsLeft: RENDER_LIMITS.steps }
    return { ...parts, budget, convertMarkdown: markdown.convert, smartify: markdown.smartify } as LiquidHost
  }
}

/** Those that a converter may match: of the site's files, and of the pages that plugins are likely to make. */
function extensionsIn(files: SourceFiles, config: Hash): string[] {
  const paths = files.walk('', (path) => !/(?:^|\/)(?:\.|node_modules$|vendor$|_site$)/.test(path))
  const usual = `${toText(config.markdown_ext)},html`.split(',').map((name) => `.${name.trim()}`)
  return [...new Set([...paths.map((path) => extname(path)), ...usual])].filter((name) => /^\.[\w+-]+$/.test(name))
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

/** Its message completes "It needs ...". */
export class NoRuby extends SiteError {}
