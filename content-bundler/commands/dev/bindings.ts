import { join } from 'node:path'
import { messageOf, SiteError } from '../../../src/errors.ts'
import { wranglerFileIn } from '../../source/own-files.ts'

/** Miniflare's options for the bindings that it simulates by itself, with no account and no second Worker. */
const SIMULATED = [
  'bindings',
  'kvNamespaces',
  'd1Databases',
  'r2Buckets',
  'queueProducers',
  'analyticsEngineDatasets',
  'ratelimits',
  'email',
  'versionMetadata',
]

/** Miniflare's options for what `wrangler dev` would bind in the site's folder, with its local data. */
export async function localBindings(root: string): Promise<object> {
  const file = wranglerFileIn(root)
  if (file === undefined) return {}
  const wrangler = await import('wrangler')
  const env = process.env.CLOUDFLARE_ENV
  try {
    const config = wrangler.unstable_readConfig({ config: join(root, file), env }, { hideWarnings: true })
    // The bundle's folder need not exist.
    const { workerOptions } = wrangler.unstable_getMiniflareWorkerOptions({ ...config, assets: undefined }, env)
    const options = Object.entries(workerOptions).filter(([name]) => SIMULATED.includes(name))
    return { ...Object.fromEntries(options), resourcePersistencePath: join(root, '.wrangler', 'state', 'v3') }
  } catch (error) {
    throw new SiteError(`The bindings cannot be read: ${messageOf(error)}`, { file, remedy: 'Correct the file.' })
  }
}
