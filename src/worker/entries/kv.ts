import { type AssetsBinding, AssetsStore } from '../../bundle/assets-store.ts'
import type { Release } from '../../bundle/format.ts'
import { KV_BINDING } from '../../bundle/kv-format.ts'
import { type KvBinding, KvStore, PointerCache } from '../../bundle/kv-store.ts'
import type { PluginModule } from '../../plugin/registry.ts'
import { createApp } from '../app.ts'

interface Settings {
  engine: string
  release: Release
  workerName: string
  workerId: string
}

/** The Worker for `edgewick.store: kv`. */
export function start(plugins: PluginModule[], { engine, release, workerName, workerId }: Settings): object {
  const pointer = new PointerCache(workerName, workerId)
  return createApp<{ ASSETS: AssetsBinding; [KV_BINDING]: KvBinding }>({
    engine,
    plugins,
    store: (bindings) => new KvStore(bindings[KV_BINDING], pointer, new AssetsStore(bindings.ASSETS, release)),
  })
}
