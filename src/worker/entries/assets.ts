import { type AssetsBinding, AssetsStore } from '../../bundle/assets-store.ts'
import type { Release } from '../../bundle/format.ts'
import type { PluginModule } from '../../plugin/registry.ts'
import { createApp } from '../app.ts'

/** The Worker for a bundle in Workers Assets. */
export function start(plugins: PluginModule[], { engine, release }: { engine: string; release: Release }): object {
  return createApp<{ ASSETS: AssetsBinding }>({
    engine,
    plugins,
    store: ({ ASSETS }) => new AssetsStore(ASSETS, release),
  })
}
