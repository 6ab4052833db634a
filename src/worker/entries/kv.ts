import { type AssetsBinding, AssetsStore } from '../../bundle/assets-store.ts'
import type { Release } from '../../bundle/format.ts'
import { KV_BINDING } from '../../bundle/kv-format.ts'
import { type KvBinding, KvStore, type PointerBackup, PointerCache } from '../../bundle/kv-store.ts'
import type { PluginModule } from '../../plugin/registry.ts'
import { createApp } from '../app.ts'
import { EdgeCache } from '../edge-cache.ts'
import type { Lifetime } from '../handler.ts'
import type { Deployed } from '../rehearsal.ts'
import { KEEP_FOR_A_YEAR } from '../responses.ts'

interface Settings extends Deployed {
  engine: string
  workerName: string
  workerId: string
}

/** The Worker for `edgewick.store: kv`. */
export function start(plugins: PluginModule[], settings: Settings): object {
  const { engine, release, carried, workerName, workerId } = settings
  const pointer = new PointerCache(workerName, workerId)
  return createApp<{ ASSETS: AssetsBinding; [KV_BINDING]: KvBinding }>({
    engine,
    plugins,
    deployed: settings,
    store: ({ [KV_BINDING]: kv, ASSETS }, request, lifetime) => {
      const published = (): Promise<Release[]> => pointer.releases(kv, backupInEdgeCache(request, workerId, lifetime))
      return new KvStore(kv, published, new AssetsStore(ASSETS, release, carried))
    },
  })
}

/** The pointer is part of each page's key. Beside the pages, it lets a new isolate find them while KV fails. */
function backupInEdgeCache(request: Request, workerId: string, lifetime?: Lifetime): PointerBackup {
  const { origin } = new URL(request.url)
  const cache = new EdgeCache(origin, 'pointer', workerId, lifetime)
  return {
    host: origin,
    read: async () => (await cache.match(''))?.text(),
    write: (text) =>
      cache.keepLater('', {
        body: new TextEncoder().encode(text),
        status: 200,
        headers: [['Cache-Control', KEEP_FOR_A_YEAR]],
      }),
  }
}
