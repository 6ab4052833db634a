import { KV_BINDING } from '../../../../src/bundle/kv-format.ts'
import { SiteError } from '../../../../src/errors.ts'
import { Wrangler, WranglerError } from '../wrangler.ts'
import { requireWranglerConfig, settingsForUpload, type WranglerConfig } from '../wrangler-config.ts'
import type { Entry, Namespace, Target } from './namespace.ts'

/** As base64, well under the 100 MB that a bulk write may have. */
const BYTES_PER_WRITE = 48 * 1024 * 1024
/** A bulk read may give 25 MB, and the largest inventory has under 3. */
const RECORDS_PER_READ = 8
const NO_WORKER = /\[code: (?:10007|10090)\]|has no deployments/

export function namespaceIdOf({ file, settings }: WranglerConfig): string {
  const id = settings.kv_namespaces?.find(({ binding }) => binding === KV_BINDING)?.id
  if (id) return id
  throw new SiteError(`No KV namespace is bound as ${KV_BINDING}.`, {
    file,
    remedy: `Run "npx wrangler kv namespace create ${settings.name}", and add [[kv_namespaces]] with binding = "${KV_BINDING}" and its id.`,
  })
}

function batchesOf(entries: Entry[]): Entry[][] {
  const batches: Entry[][] = []
  let room = -1
  for (const entry of entries) {
    if (entry.size > room) {
      batches.push([])
      room = BYTES_PER_WRITE
    }
    batches.at(-1)?.push(entry)
    room -= entry.size
  }
  return batches
}

/** Through wrangler, which knows the account and its credentials. */
export function remoteNamespace(wrangler: Wrangler, id: string): Namespace {
  const where = [`--namespace-id=${id}`, '--remote']
  const bulk = (verb: string, items: unknown[]): string[] => [
    'kv',
    'bulk',
    verb,
    wrangler.writeJson(`${verb}.json`, items),
    ...where,
  ]
  return {
    async keys() {
      return (await wrangler.query<{ name: string }[]>('kv', 'key', 'list', ...where)).map(({ name }) => name)
    },
    async get(keys) {
      const values: Record<string, string | null> = {}
      for (let at = 0; at < keys.length; at += RECORDS_PER_READ) {
        Object.assign(values, await wrangler.query(...bulk('get', keys.slice(at, at + RECORDS_PER_READ))))
      }
      return keys.map((key) => values[key] ?? undefined)
    },
    async put(entries) {
      for (const batch of batchesOf(entries)) {
        const items = batch.map(({ key, read }) => ({ key, value: read().toString('base64'), base64: true }))
        await wrangler.run(...bulk('put', items))
      }
    },
    async delete(keys) {
      if (keys.length > 0) await wrangler.run(...bulk('delete', keys), '--force')
    },
  }
}

export async function liveVersion(wrangler: Wrangler): Promise<string | undefined> {
  try {
    const { versions } = await wrangler.query<{ versions: { version_id: string; percentage: number }[] }>(
      'deployments',
      'status',
      '--json',
    )
    return versions.find(({ percentage }) => percentage === 100)?.version_id
  } catch (error) {
    if (error instanceof WranglerError && NO_WORKER.test(error.message)) return undefined
    throw error
  }
}

/** For the commands that work on KV alone, and so work even while the site does not build. */
export async function withTarget<T>(site: string, work: (target: Target) => Promise<T>): Promise<T> {
  const config = await requireWranglerConfig(site)
  if (!config.settings.kv_namespaces?.some(({ binding }) => binding === KV_BINDING)) {
    throw new SiteError('This site keeps nothing in KV.', {
      file: config.file,
      remedy: 'There is nothing to prune. To go back to an earlier deploy, run "npx wrangler rollback".',
    })
  }
  return Wrangler.use({ site, settings: settingsForUpload(config) }, (wrangler) =>
    work({
      workerName: config.settings.name,
      namespace: remoteNamespace(wrangler, namespaceIdOf(config)),
      liveVersion: () => liveVersion(wrangler),
    }),
  )
}
