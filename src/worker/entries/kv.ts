import { type AssetsBinding, AssetsStore } from '../../bundle/assets-store.ts'
import type { Release } from '../../bundle/format.ts'
import { KV_BINDING } from '../../bundle/kv-format.ts'
import { type KvBinding, KvStore, type PointerBackup, PointerCache } from '../../bundle/kv-store.ts'
import type { PluginModule } from '../../plugin/registry.ts'
import { createApp } from '../app.ts'
import { EdgeCache } from '../edge-cache.ts'
import { KEEP_FOR_A_YEAR } from '../responses.ts'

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
    store: ({ [KV_BINDING]: kv, ASSETS }, request) => {
      const published = (): Promise<Release[]> => pointer.releases(kv, backupInEdgeCache(request, workerId))
      return new KvStore(kv, published, new AssetsStore(ASSETS, release))
    },
  })
}

/** The pointer is part of each page's key. Beside the pages, it lets a new isolate find them while KV fails. */
function backupInEdgeCache(request: Request, workerId: string): PointerBackup {
  const { origin } = new URL(request.url)
  const cache = new EdgeCache(origin, 'pointer', workerId)
  return {
    host: origin,
    read: async () => (await cache.match(''))?.text(),
    write: (text) => cache.keep('', new Response(text, { headers: { 'Cache-Control': KEEP_FOR_A_YEAR } })),
  }
}
