import { setTimeout } from 'node:timers/promises'
import { KV_BINDING } from '../../../../src/bundle/kv-format.ts'
import { SiteError } from '../../../../src/errors.ts'
import { counted } from '../../../../src/log.ts'
import { CloudflareApi } from '../cloudflare-api.ts'
import { Wrangler } from '../wrangler.ts'
import { requireWranglerConfig, settingsForUpload, type WranglerConfig } from '../wrangler-config.ts'
import type { Entry, Namespace, Target } from './namespace.ts'

/** As base64, well under the 100 MB that a bulk write may have. */
const BYTES_PER_WRITE = 48 * 1024 * 1024
/** A bulk read may give 25 MB, and the largest inventory has under 3. */
const RECORDS_PER_READ = 8
const KEYS_PER_WRITE = 1000
/** KV takes one write of a key each second. */
const RETRY_WAITS_MS = [1000, 2000]

interface BulkResult {
  unsuccessful_keys?: string[]
}

interface Deployment {
  versions: { version_id: string; percentage: number }[]
}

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
    if (entry.size > room || batches.at(-1)?.length === KEYS_PER_WRITE) {
      batches.push([])
      room = BYTES_PER_WRITE
    }
    batches.at(-1)?.push(entry)
    room -= entry.size
  }
  return batches
}

/** A bulk request can succeed although some of its keys did not. `send` is called again with those. */
async function untilAllSucceed(
  keys: string[],
  send: (keys: string[]) => Promise<{ result?: BulkResult }>,
): Promise<void> {
  const failuresOf = async (tried: string[]): Promise<string[]> => (await send(tried)).result?.unsuccessful_keys ?? []
  let failed = await failuresOf(keys)
  for (const wait of RETRY_WAITS_MS) {
    if (failed.length === 0) return
    await setTimeout(wait)
    failed = await failuresOf(failed)
  }
  if (failed.length === 0) return
  throw new SiteError(`KV did not change ${counted(failed.length, 'key')}, such as ${failed[0]}.`, {
    remedy: 'One whole bundle is still live. Run the command again: it does only what is left.',
  })
}

function remoteNamespace(api: CloudflareApi, id: string): Namespace {
  const path = `/storage/kv/namespaces/${id}`
  return {
    async keys() {
      const keys: string[] = []
      let cursor = ''
      do {
        const query = cursor && `?${new URLSearchParams({ cursor })}`
        const { result, result_info } = await api.request<{ name: string }[]>('GET', `${path}/keys${query}`)
        keys.push(...result.map(({ name }) => name))
        cursor = result_info?.cursor ?? ''
      } while (cursor)
      return keys
    },
    async get(keys) {
      const values: Record<string, string | null> = {}
      for (let at = 0; at < keys.length; at += RECORDS_PER_READ) {
        const body = { keys: keys.slice(at, at + RECORDS_PER_READ) }
        const { result } = await api.request<{ values: typeof values }>('POST', `${path}/bulk/get`, body)
        Object.assign(values, result.values)
      }
      return keys.map((key) => values[key] ?? undefined)
    },
    async put(entries) {
      for (const batch of batchesOf(entries)) {
        const items = batch.map(({ key, read }) => ({ key, value: read().toString('base64'), base64: true }))
        const write = (keys: string[]) =>
          api.request<BulkResult>(
            'PUT',
            `${path}/bulk`,
            items.filter(({ key }) => keys.includes(key)),
          )
        await untilAllSucceed(
          items.map(({ key }) => key),
          write,
        )
      }
    },
    async delete(keys) {
      const remove = (some: string[]) => api.request<BulkResult>('DELETE', `${path}/bulk`, some)
      for (let at = 0; at < keys.length; at += KEYS_PER_WRITE) {
        await untilAllSucceed(keys.slice(at, at + KEYS_PER_WRITE), remove)
      }
    },
  }
}

async function liveVersion(api: CloudflareApi, workerName: string): Promise<string | undefined> {
  const [newest] = (await api.readWorker<{ deployments: Deployment[] }>(workerName, 'deployments'))?.deployments ?? []
  return newest?.versions.find(({ percentage }) => percentage === 100)?.version_id
}

export function remoteTarget(api: CloudflareApi, workerName: string, namespaceId: string): Target {
  return { workerName, namespace: remoteNamespace(api, namespaceId), liveVersion: () => liveVersion(api, workerName) }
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
    work(remoteTarget(new CloudflareApi(wrangler), config.settings.name, namespaceIdOf(config))),
  )
}
