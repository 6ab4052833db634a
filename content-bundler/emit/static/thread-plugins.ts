import { pathToFileURL } from 'node:url'
import type { PluginSetup } from '../../../src/api/types.ts'
import { type PluginFacts, type PluginModule, setupIn } from '../../../src/plugin/module.ts'
import { type StandIn, standIn } from '../../../src/plugin/stand-in.ts'
import type { LoadedPlugin } from '../../project/loaded-plugin.ts'
import { importPlugin } from '../../project/plugins/import.ts'

/** A plugin as plain values, for another thread. */
export interface ThreadPlugin
  extends Pick<PluginFacts, 'name' | 'file' | 'credits'>,
    Pick<LoadedPlugin, 'module' | 'standIn'> {}

export async function loadInThread({ module, standIn: outline, ...facts }: ThreadPlugin): Promise<PluginModule> {
  if (!module) return { ...facts, setup: standIn(outline as StandIn) }
  const exports = typeof module === 'string' ? import(pathToFileURL(module).href) : importPlugin(module).exports
  return { ...facts, setup: setupIn((await exports).default) as PluginSetup }
}
