import { pathToFileURL } from 'node:url'
import { BUILTINS } from '../../src/builtins/index.ts'
import type { Log } from '../../src/log.ts'
import type { PluginModule } from '../../src/plugin/registry.ts'
import type { Hash } from '../../src/values/types.ts'
import { enginePath } from '../engine-path.ts'
import type { SourceFiles } from '../input/source-files.ts'

export interface LoadedPlugin extends PluginModule {
  /** The module to put into the Worker. A plugin without one lives in the bundler only. */
  module?: string
}

export interface PluginSources {
  root: string
  files: SourceFiles
  config: Hash
}

export async function loadPlugins({ config }: PluginSources, log: Log): Promise<LoadedPlugin[]> {
  const plugins: LoadedPlugin[] = []
  for (const name of new Set(config.plugins as string[])) {
    if (!Object.hasOwn(BUILTINS, name)) {
      log.warn({ message: `The plugin ${name} has no equivalent in Edgewick, and is left out.` })
      continue
    }
    const module = enginePath(`builtins/${BUILTINS[name]}`)
    plugins.push({ name, module, setup: (await import(pathToFileURL(module).href)).default })
  }
  return plugins
}
