import type { Bundle } from '../../bundler.ts'
import type { WorkerParts } from '../../emit/worker/write-bundle.ts'
import type { Terminal } from '../support/terminal.ts'
import { assertDomainsAreFree } from './domains.ts'
import { preflight } from './preflight.ts'
import { storeOf, usesWorkersCache } from './settings.ts'
import { assertAssetsAreGuarded, findWranglerConfig } from './wrangler-config.ts'

/** For `bundle` as the build step of `wrangler deploy`: the same checks as `edgewick deploy`. */
export async function partsForPlainDeploy(bundle: Bundle, terminal: Terminal): Promise<WorkerParts> {
  // wrangler runs the build in the folder of its configuration.
  const config = await findWranglerConfig(process.cwd())
  if (config) assertAssetsAreGuarded(config)
  // With no token, a person has logged in, whom wrangler asks.
  const isUnattended = process.env.WRANGLER_COMMAND === 'deploy' && process.env.CLOUDFLARE_API_TOKEN
  if (config && isUnattended) await assertDomainsAreFree(process.cwd(), config)
  const workersCache = config !== undefined && usesWorkersCache(bundle, config)
  if (storeOf(bundle.project) === 'kv') {
    terminal.info('This Worker serves its own assets. The next "edgewick deploy" goes back to KV.')
  }
  return { ...(await preflight(bundle, 'assets', {}, terminal)), settings: { workersCache } }
}
