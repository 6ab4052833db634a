import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { Builder } from '../../../src/builder.ts'
import { deepMerge } from '../../../src/values/merge.ts'
import type { Hash } from '../../../src/values/types.ts'
import { untrackedIn } from '../git-checkout.ts'
import { DEFAULT_EXCLUDES, EXCLUDED_SINCE_JEKYLL_4 } from './defaults.ts'

const RENAMED = { layouts: 'layouts_dir', data_source: 'data_dir' }

/** The settings whose meaning or default depends on the builder. */
export async function withBuilderSettings(written: Hash, builder: Builder, source: string): Promise<Hash> {
  const config: Hash = { ...written, exclude: await excludedPaths(written.exclude as string[] | null, builder, source) }
  if (!builder.ignoresOldSettings) {
    for (const [old, name] of Object.entries(RENAMED)) if (typeof config[old] === 'string') config[name] = config[old]
  }
  return builder.writesSourceMaps ? config : deepMerge({ sass: { sourcemap: 'never' } }, config)
}

async function excludedPaths(own: string[] | null, builder: Builder, source: string): Promise<string[]> {
  if (builder.addsToDefaultExcludes)
    return [...new Set([...(own ?? []), ...EXCLUDED_SINCE_JEKYLL_4, ...DEFAULT_EXCLUDES])]
  if (own === null) return builder.hasGitHubSettings ? [...DEFAULT_EXCLUDES, 'CNAME'] : DEFAULT_EXCLUDES
  return [...own, ...(await installedWithEdgewick(source))]
}

/** Installing Edgewick must not publish its packages. Those that the site has committed are its own. */
async function installedWithEdgewick(source: string): Promise<string[]> {
  if (!existsSync(join(source, 'node_modules/edgewick'))) return []
  return (await untrackedIn(source, 'node_modules')) ?? ['node_modules/']
}
