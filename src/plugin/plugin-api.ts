import { rankOf } from '../api/priority.ts'
import type { Block, BlockOptions, Data, HookOptions, Method, Plugin, RouteHandler } from '../api/types.ts'
import { assertValidFormats } from '../chain/chain.ts'
import {
  assertHasEvent,
  eventsOf,
  type Hook,
  type Hooks,
  isResponseHook,
  isSiteWide,
  runsAtRenderTime,
} from '../chain/hooks.ts'
import { SiteError } from '../errors.ts'
import type { Log } from '../log.ts'
import { toPlainHash, valueAt } from '../values/types.ts'
import { type Culprit, guarded, supervised } from './failure.ts'
import { loggerFor } from './logger.ts'
import type { PluginModule } from './module.ts'
import { Registration } from './registration.ts'
import { assertValidRoute, givingResponse } from './routes.ts'
import { type Registrar, reportingLostChanges, unknownOptions } from './slips.ts'

export interface Setting {
  config: Data
  log: Log
  /** Those of all plugins. */
  hooks: Hooks
}

/** One call of a method of `plugin`. */
interface Entry {
  registrar: Registrar
  what: string
  run: unknown
  options?: object
  isSiteWide?: boolean
}

/** Runs a plugin's setup, and gives what it registered. */
export async function register(module: PluginModule, setting: Setting): Promise<Registration> {
  const registration = new Registration(module)
  const recorder = new Recorder(registration)
  await guarded(module.setup, { module, what: 'its setup', isSiteWide: true })(recorder.api(setting))
  recorder.close()
  return registration
}

/** Checks each call of a method of `plugin`, and writes it down. */
class Recorder {
  readonly #into: Registration
  #isOpen = true

  constructor(into: Registration) {
    this.#into = into
  }

  close(): void {
    this.#isOpen = false
  }

  #note({ registrar, what, run, options, isSiteWide }: Entry): Culprit {
    // Something added during one request would be there for the next.
    if (!this.#isOpen) {
      throw new SiteError(`It is too late to register ${what}.`, { remedy: "Do it in the plugin's own function." })
    }
    if (typeof run !== 'function') throw new SiteError(`No function is given for ${what}.`, { remedy: 'Pass one.' })
    const { module } = this.#into
    const here = module.placeOf ? new Error() : undefined
    const place = here && module.placeOf?.(here)
    this.#into.lines[what] ??= place?.line
    for (const slip of unknownOptions(registrar, options, what)) this.#into.slips.push(this.#into.problem(slip, place))
    const bundleTime = registrar !== 'route' && Boolean(valueAt(toPlainHash(options), 'bundleTime'))
    const position = here && module.positionOf?.(here)
    if (position) this.#into.calls.push({ position, registrar, inBundler: bundleTime || isSiteWide === true })
    return { module, what, isSiteWide, bundleTime }
  }

  #guard<This, Args extends unknown[], Result>(
    entry: Entry & { run: (this: This, ...args: Args) => Result },
  ): (this: This, ...args: Args) => Result {
    const culprit = this.#note(entry)
    return this.#into.module.name === ENGINE ? entry.run : guarded(entry.run, culprit)
  }

  #addTag(
    registrar: 'tag' | 'block',
    name: string,
    run: (block: Block) => unknown,
    options: BlockOptions,
    log: Log,
  ): void {
    const culprit = this.#note({ registrar, what: `the ${registrar} "${name}"`, run, options })
    const isBlock = registrar === 'block'
    const { parse, bundleTime } = options
    const { render, children } = isBlock ? options : {}
    for (const tagName of [name, ...Object.keys(children ?? {})]) assertTagName(tagName)
    this.#into.tags.push({
      name,
      isBlock,
      parse,
      render,
      children,
      bundleTime,
      run: supervised(run, culprit),
      culprit,
      log,
    })
  }

  #addHook(owners: string[], event: string, run: Hook['run'], options: HookOptions, { config, log }: Setting): void {
    const { reloadable = true, bundleTime = false, priority } = options
    for (const owner of owners) assertHasEvent(owner, event, config)
    if (bundleTime && isResponseHook(owners, event)) {
      throw new SiteError('A requests:response hook cannot run in the bundler.', { remedy: 'Remove "bundleTime".' })
    }
    const what = `the hook ${owners.join(',')}:${event}`
    const hook: Hook = {
      owners,
      event,
      reloadable,
      bundleTime,
      description: what,
      rank: rankOf(priority),
      atRenderTime: !bundleTime && runsAtRenderTime(owners, event, config),
      run: this.#guard({ registrar: 'hook', what, run, options, isSiteWide: owners.every(isSiteWide) }),
    }
    const { file, retiredHooks, lines = this.#into.lines } = this.#into.module
    if (!reloadable && retiredHooks?.includes(what)) return
    if (file !== undefined && !isResponseHook(owners, event) && owners.every((owner) => eventsOf(owner, config))) {
      hook.run = reportingLostChanges(hook, (slip) => log.warn(this.#into.problem(slip, { line: lines[what] })))
    }
    this.#into.hooks.push(hook)
  }

  api(setting: Setting): Plugin {
    const { config, log, hooks } = setting
    const pluginName = this.#into.module.name
    return {
      name: pluginName,
      config,
      get options() {
        return toPlainHash(valueAt(config, pluginName))
      },
      log: loggerFor(pluginName, log),
      filter: (spec, run) => {
        const named = { ...spec, name: spec.name ?? pluginName, rank: rankOf(spec.priority) }
        assertValidFormats(named)
        const what = `the filter ${spec.from} → ${spec.to}`
        this.#into.filters.push({ ...named, run: this.#guard({ registrar: 'filter', what, run, options: spec }) })
      },
      markdown: (name, given, options) => {
        const run = this.#guard({
          registrar: 'markdown',
          what: `the Markdown processor "${name}"`,
          run: given,
          options,
        })
        this.#into.processors.set(name, { run, bundleTime: options?.bundleTime ?? false })
      },
      liquidFilter: (name, given, options) => {
        const run = this.#guard({ registrar: 'liquidFilter', what: `the Liquid filter "${name}"`, run: given, options })
        this.#into.liquidFilters.push({ name, run, bundleTime: options?.bundleTime ?? false })
      },
      tag: (name, run, options = {}) => this.#addTag('tag', name, run, options, log),
      block: (name, run, options = {}) => this.#addTag('block', name, run, options, log),
      generator: (given, options) => {
        const run = this.#guard({ registrar: 'generator', what: 'a generator', run: given, options, isSiteWide: true })
        this.#into.generators.push({ run, rank: rankOf(options?.priority) })
      },
      command: (name, options, given) => {
        const what = `the command "${name}"`
        const run = this.#guard({ registrar: 'command', what, run: given, options, isSiteWide: true })
        this.#into.commands.push({ ...options, name, run })
      },
      route: (method, path, given, options) => {
        const methods = [method].flat().map((each) => String(each).toUpperCase() as Method)
        const route = { methods, path, cache: options?.cache }
        assertValidRoute(route)
        const [what, run] = [`the route ${methods} ${path}`, givingResponse(given as RouteHandler)]
        this.#into.routes.push({ ...route, run: this.#guard({ registrar: 'route', what, run, options }) })
      },
      hook: (owner: string | string[], event: string, run: (...args: never[]) => unknown, options?: HookOptions) =>
        this.#addHook([owner].flat(), event, run as Hook['run'], options ?? {}, setting),
      trigger: (owner, event, ...args) => {
        if (!this.#isOpen && !eventsOf(owner, config)) return hooks.trigger([owner], event, ...args)
        throw new SiteError(`The plugin cannot trigger ${owner}:${event}.`, {
          remedy: 'Trigger an owner of its own, from a callback: no hook is in place during setup.',
        })
      },
    }
  }
}

/** The name under which the default filters are registered. Their errors are the site's, and no plugin's. */
export const ENGINE = 'edgewick'

function assertTagName(name: string): void {
  if (/^\w+$/.test(name)) return
  throw new SiteError(`"${name}" cannot be the name of a tag.`, { remedy: 'Use letters, digits and underscores.' })
}
