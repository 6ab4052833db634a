import { type AssetsBinding, AssetsStore } from '../../bundle/assets-store.ts'
import type { Release } from '../../bundle/format.ts'
import type { CacheSizes } from '../../limits.ts'
import type { PluginModule } from '../../plugin/registry.ts'
import { type AppOptions, createApp } from '../app.ts'
import type { Handler } from '../handler.ts'
import { behindWorkersCache } from '../workers-cache.ts'

export interface Settings {
  engine: string
  release: Release
  workersCache?: boolean
  /** Tests make the isolate's caches small. */
  cacheSizes?: CacheSizes
  /** `check` and `--verify` learn through it why a page fails. */
  onFailure?: AppOptions<object>['onFailure']
  pagesOnly?: boolean
}

/** The Worker for a bundle in Workers Assets. */
export function start(plugins: PluginModule[], settings: Settings): Handler {
  const { engine, release, workersCache, cacheSizes, onFailure, pagesOnly } = settings
  const app = createApp<{ ASSETS: AssetsBinding }>({
    engine,
    plugins,
    cacheSizes,
    onFailure,
    pagesOnly,
    store: ({ ASSETS }) => new AssetsStore(ASSETS, release),
  })
  return workersCache ? behindWorkersCache(app, release) : app
}
