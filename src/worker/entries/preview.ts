import type { PluginModule } from '../../plugin/registry.ts'
import type { Handler } from '../handler.ts'
import { asPreview } from '../preview.ts'
import { type Settings, start as startSite } from './assets.ts'

/** The Worker for `edgewick preview`. Its whole bundle is in its own assets, whatever production's store is. */
export function start(plugins: PluginModule[], { engine, release, carried, rehearsal }: Settings): Handler {
  return asPreview(startSite(plugins, { engine, release, carried, rehearsal }))
}
