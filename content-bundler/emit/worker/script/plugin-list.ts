import type { PluginFacts } from '../../../../src/plugin/module.ts'
import { enginePath } from '../../../project/engine-path.ts'
import type { LoadedPlugin } from '../../../project/loaded-plugin.ts'

/** The name by which the script imports the code of `plugins[index]`. */
export const PLUGIN_PREFIX = 'site-plugin:'

function factsOf({ name, file, credits, lines, retired, retiredHooks, atRequestTime }: LoadedPlugin): PluginFacts {
  return file === undefined
    ? { name, atRequestTime }
    : { name, file, credits, lines, retired, retiredHooks, atRequestTime }
}

/** Code that imports what the Worker needs of the plugins, and lists them in the constant `plugins`. */
export function pluginList(plugins: LoadedPlugin[]): string {
  const text = JSON.stringify
  const imports = [
    `import { setupIn } from ${text(enginePath('plugin/module'))}`,
    `import { asLoading, endLoading } from ${text(enginePath('plugin/node-only'))}`,
    `import { standIn } from ${text(enginePath('plugin/stand-in'))}`,
  ]
  const entries = plugins.flatMap((plugin, index) => {
    const { module, standIn } = plugin
    const entry = (setup: string): string => `{ ...${text(factsOf(plugin))}, setup: ${setup} }`
    if (standIn) return entry(`standIn(${text(standIn)})`)
    if (module === undefined) return []
    imports.push(`import plugin${index} from ${text(typeof module === 'string' ? module : PLUGIN_PREFIX + index)}`)
    return entry(`asLoading(setupIn(plugin${index}))`)
  })
  return [...imports, 'endLoading()', `const plugins = [${entries}]`].join('\n')
}
