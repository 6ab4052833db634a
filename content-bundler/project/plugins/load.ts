import { existsSync } from 'node:fs'
import { basename, extname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Log } from '../../../src/log.ts'
import { blame } from '../../../src/plugin/failure.ts'
import { type Credits, setupIn } from '../../../src/plugin/module.ts'
import { toText } from '../../../src/values/text.ts'
import { type Hash, isTruthy, wrapInArray } from '../../../src/values/types.ts'
import { foldersAbove } from '../../source/input/folders-above.ts'
import { isInside, type SourceFiles } from '../../source/input/source-files.ts'
import { isTooling } from '../../source/themes/tooling-gems.ts'
import { ADVICE } from '../builtins/advice.ts'
import { loadBuiltin } from '../builtins/index.ts'
import type { LoadedPlugin } from '../loaded-plugin.ts'
import { type CompiledPlugin, compilePlugin, evaluatePlugin, shownPath } from './compile.ts'
import { callsDefinePlugin, hasDefaultExport, isScript, pluginFilesIn, pluginFolders } from './folders.ts'
import { creditsFor, findPackage } from './packages.ts'

export interface PluginSources {
  root: string
  files: SourceFiles
  config: Hash
}

export interface Loaded {
  plugins: LoadedPlugin[]
  /** The absolute paths of the plugin folders, and of all files that the site's plugins are made of. */
  paths: string[]
}

function portingGuide(): string {
  const guides = foldersAbove(import.meta.filename).map((folder) => join(folder, 'docs', 'plugins.md'))
  const guide = guides.find(existsSync)
  return `${guide ? pathToFileURL(guide).href : 'docs/plugins.md'}#porting-a-ruby-plugin`
}

/** Those named in the configuration, in its order, and then the site's own, which can so replace what others define. */
export async function loadPlugins(sources: PluginSources, log: Log): Promise<Loaded> {
  const loader = new Loader(sources, log)
  for (const name of new Set(sources.config.plugins as string[])) await loader.loadNamed(name)
  await loader.loadFolders()
  return loader
}

class Loader implements Loaded {
  readonly plugins: LoadedPlugin[] = []
  readonly paths: string[] = []
  readonly #root: string
  readonly #source: string
  readonly #config: Hash
  readonly #log: Log

  constructor({ root, files, config }: PluginSources, log: Log) {
    this.#root = root
    this.#source = files.root
    this.#config = config
    this.#log = log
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
      this.#log.warn({
        message: `The plugin ${name} has no equivalent in Edgewick, and is left out.`,
        remedy: ADVICE.get(name) ?? `Install it if it is an npm package. To port a gem, see ${portingGuide()}`,
      })
    }
  }

  async loadFolders(): Promise<void> {
    const folders = pluginFolders(this.#source, this.#config)
    const files = [...new Set(folders.flatMap((folder) => pluginFilesIn(folder)))]
    this.paths.push(...folders)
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

    // A site that is moving keeps each Ruby plugin beside its port, so that Jekyll can still build it.
    const ported = new Set(scripts.map((script) => script.slice(0, -extname(script).length)))
    for (const file of files.filter((path) => path.endsWith('.rb') && !ported.has(path.slice(0, -'.rb'.length)))) {
      this.#log.warn({
        file: shownPath(this.#source, file),
        message: 'This plugin is in Ruby, and is left out.',
        remedy: `To port it, see ${portingGuide()}`,
      })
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
