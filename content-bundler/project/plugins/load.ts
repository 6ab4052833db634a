import { basename, extname } from 'node:path'
import type { Log } from '../../../src/log.ts'
import { blame } from '../../../src/plugin/failure.ts'
import { type Credits, setupIn } from '../../../src/plugin/module.ts'
import { toText } from '../../../src/values/text.ts'
import { type Hash, isTruthy, wrapInArray } from '../../../src/values/types.ts'
import { isInside } from '../../source/input/source-files.ts'
import { isTooling } from '../../source/themes/tooling-gems.ts'
import { loadBuiltin } from '../builtins/index.ts'
import type { LoadedPlugin } from '../loaded-plugin.ts'
import type { Ruby } from '../ruby/index.ts'
import { type CompiledPlugin, compilePlugin, evaluatePlugin, shownPath } from './compile.ts'
import { callsDefinePlugin, hasDefaultExport, isScript, pluginFilesIn, pluginFolders } from './folders.ts'
import { LeftOutPlugins } from './left-out.ts'
import { creditsFor, findPackage } from './packages.ts'
import { loadRubyPlugins, type PluginSources } from './ruby.ts'

export interface Loaded {
  plugins: LoadedPlugin[]
  /** The absolute paths of the plugin folders, and of all files that the site's plugins are made of. */
  paths: string[]
  ruby?: Ruby
  leftOut: LeftOutPlugins
}

/** Those named in the configuration, in its order, then those in Ruby, and then the site's scripts, which can so replace what others define. */
export async function loadPlugins(sources: PluginSources, log: Log): Promise<Loaded> {
  const loader = new Loader(sources, log)
  for (const name of new Set(sources.config.plugins as string[])) await loader.loadNamed(name)
  await loader.loadRuby()
  await loader.loadScripts()
  return loader
}

class Loader implements Loaded {
  readonly plugins: LoadedPlugin[] = []
  readonly paths: string[] = []
  readonly leftOut: LeftOutPlugins
  ruby?: Ruby
  readonly #sources: PluginSources
  readonly #root: string
  readonly #source: string
  readonly #config: Hash
  readonly #log: Log
  readonly #folders: string[]
  /** All that is in those. */
  readonly #files: string[]
  /** The named plugins that are neither built in nor npm packages. */
  readonly #gems: string[] = []

  constructor(sources: PluginSources, log: Log) {
    this.#sources = sources
    this.#root = sources.root
    this.#source = sources.files.root
    this.#config = sources.config
    this.#log = log
    this.leftOut = new LeftOutPlugins(log)
    this.#folders = pluginFolders(this.#source, this.#config)
    this.#files = [...new Set(this.#folders.flatMap((folder) => pluginFilesIn(folder)))]
    this.paths.push(...this.#folders)
  }

  async loadNamed(name: string): Promise<void> {
    const builtin = await loadBuiltin(name)
    if (builtin || isTooling(name)) {
      this.plugins.push(...(builtin ?? []))
    } else if (isTruthy(this.#config.safe) && !wrapInArray(this.#config.whitelist).map(toText).includes(name)) {
      const message = `The plugin ${name} is left out, because "safe" is on.`
      this.#log.warn({ file: '_config.yml', message, remedy: 'Add it to "whitelist".' })
    } else {
      const entry = await findPackage(name, this.#root)
      if (entry)
        return this.#add(
          name,
          await compilePlugin(entry, this.#source),
          creditsFor(entry, () => true),
        )
      this.#gems.push(name)
    }
  }

  async loadRuby(): Promise<void> {
    const wanted = { folders: this.#folders, allFiles: this.#files, gems: this.#gems }
    const loaded = await loadRubyPlugins(this.#sources, wanted, this.leftOut, this.#log)
    if (!loaded) return
    const named = this.#config.plugins as string[]
    for (const name of new Set(loaded.builtIns)) if (!named.includes(name)) await this.loadNamed(name)
    this.ruby = loaded.ruby
    this.plugins.push(loaded.plugin)
    this.paths.push(...loaded.paths)
  }

  async loadScripts(): Promise<void> {
    const files = this.#files
    if (isTruthy(this.#config.safe)) {
      const message = 'The plugins in plugins_dir are left out, because "safe" is on.'
      if (files.some(isScript)) this.#log.warn({ file: '_config.yml', message, remedy: 'Turn it off to use them.' })
      return
    }

    const scripts = files.filter(isScript)
    const compiled = await Promise.all(
      scripts.filter(hasDefaultExport).map((file) => compilePlugin(file, this.#source)),
    )
    const helpers = new Set(compiled.flatMap(({ entry, inputs }) => inputs.filter((input) => input !== entry)))
    for (const file of scripts.filter((script) => !helpers.has(script) || callsDefinePlugin(script))) {
      const plugin = compiled.find(({ entry }) => entry === file)
      const credits = creditsFor(file, (folder) => isInside(this.#root, folder))
      if (plugin) await this.#add(stemOf(file), plugin, credits)
      else this.#warnOfNoPlugin(file)
    }
  }

  async #add(name: string, compiled: CompiledPlugin, credits: Credits | undefined): Promise<void> {
    const { exports, ...stacks } = evaluatePlugin(compiled, this.#source)
    const { entry, code } = compiled
    const plugin = { name, credits, ...stacks, file: shownPath(this.#source, entry), module: { entry, code } }
    this.paths.push(...compiled.inputs)
    const { default: exported } = await exports.catch((error) => {
      throw blame(error, { module: plugin, what: 'loading', isSiteWide: true })
    })
    const setup = setupIn(exported)
    if (setup) this.plugins.push({ ...plugin, setup })
    else this.#warnOfNoPlugin(entry)
  }

  #warnOfNoPlugin(path: string): void {
    this.#log.warn({
      file: shownPath(this.#source, path),
      message: 'This file is no plugin, and no plugin imports it. It is left out.',
      remedy: 'Give it a function as its default export: export default definePlugin((plugin) => { … })',
    })
  }
}

const stemOf = (path: string): string => basename(path, extname(path))
