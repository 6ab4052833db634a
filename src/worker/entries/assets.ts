import { type AssetsBinding, AssetsStore } from '../../bundle/assets-store.ts'
import type { CacheSizes } from '../../limits.ts'
import type { PluginModule } from '../../plugin/registry.ts'
import { type AppOptions, createApp } from '../app.ts'
import type { Handler } from '../handler.ts'
import type { Deployed } from '../rehearsal.ts'
import { behindWorkersCache } from '../workers-cache.ts'

export interface Settings extends Deployed {
  engine: string
  workersCache?: boolean
  /** Tests make the isolate's caches small. */
  cacheSizes?: CacheSizes
  /** `check` and `--verify` learn through it why a page fails. */
  onFailure?: AppOptions<object>['onFailure']
  pagesOnly?: boolean
}

/** The Worker for a bundle in Workers Assets. */
export function start(plugins: PluginModule[], settings: Settings): Handler {
  const { engine, release, carried, workersCache, cacheSizes, onFailure, pagesOnly } = settings
  const app = createApp<{ ASSETS: AssetsBinding }>({
    engine,
    plugins,
    cacheSizes,
    onFailure,
    pagesOnly,
    deployed: settings,
    store: ({ ASSETS }) => new AssetsStore(ASSETS, release, carried),
  })
  return workersCache ? behindWorkersCache(app, release) : app
}
