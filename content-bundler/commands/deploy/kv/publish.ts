import { randomUUID } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { FORMAT_VERSION, type Release } from '../../../../src/bundle/format.ts'
import {
  BLOB_PREFIX,
  INVENTORY_PREFIX,
  type Inventory,
  type Publication,
  type WorkerIdentity,
} from '../../../../src/bundle/kv-format.ts'
import { SiteError } from '../../../../src/errors.ts'
import type { Log } from '../../../../src/log.ts'
import { counted } from '../../../../src/log.ts'
import type { AssetLayout, Upload } from '../../../emit/worker/asset-layout.ts'
import type { Packed } from '../../../pack/blob-set.ts'
import { blobName } from '../../../pack/blob-writer.ts'
import { type Entry, entryOf, movePointer, readPublications, type Target } from './namespace.ts'
import { mayBePruned } from './prune.ts'

/** The live one, and those to fall or roll back on. */
export const PUBLICATIONS_KEPT = 10

export interface Host extends Target {
  /** Deploys a Worker that has the bundle in its assets. */
  deployWorker(id: string): Promise<Pick<WorkerIdentity, 'version' | 'origin'>>
}

export interface Content {
  release: Release
  blobs: AssetLayout['blobs']
  /** Of the Worker that it needs. */
  fingerprint: string
}

function blobEntry(name: string, content: Packed | Upload): Entry {
  if ('read' in content) return { key: BLOB_PREFIX + name, size: content.size, read: () => content.read() }
  const read = (): Buffer => {
    const bytes = readFileSync(content.source)
    // A blob is never rewritten, so wrong bytes under its name would stay.
    if (blobName(bytes) === name) return bytes
    throw new SiteError('This file changed during the deploy.', { file: content.file, remedy: 'Deploy again.' })
  }
  return { key: BLOB_PREFIX + name, size: content.size, read }
}

/** Cut off after any step, it leaves one whole bundle live; run again, it writes only what is still missing. */
export async function publish({ release, blobs, fingerprint }: Content, host: Host, log: Log): Promise<WorkerIdentity> {
  const [earlier, live, keys] = await Promise.all([readPublications(host), host.liveVersion(), host.namespace.keys()])

  const present = new Set(keys)
  const missing = [...blobs].filter(([name]) => !present.has(BLOB_PREFIX + name))
  const reused = [...blobs.keys()].filter((name) => present.has(BLOB_PREFIX + name))
  const deployWorker = async (): Promise<WorkerIdentity> => {
    const id = randomUUID()
    return { id, fingerprint, ...(await host.deployWorker(id)) }
  }

  let worker = earlier.find(({ worker }) => worker.version === live && worker.fingerprint === fingerprint)?.worker
  // A new Worker has the whole bundle in its assets, where it finds any blob that a clean-up takes from KV.
  if (worker && (await mayBePruned(reused, earlier, host.namespace))) worker = await deployWorker()
  else if (worker) log.info('The Worker is unchanged. Readers see the new content within about a minute.')

  const inventory: Inventory = { format: FORMAT_VERSION, written: new Date().toISOString(), blobs: [...blobs.keys()] }
  const inventoryBytes = Buffer.from(JSON.stringify(inventory))
  log.info(`Writing ${missing.length.toLocaleString('en')} of ${counted(blobs.size, 'blob')} to KV.`)
  // The inventory goes first: from then on, a clean-up spares these blobs.
  await host.namespace.put([
    entryOf(INVENTORY_PREFIX + blobName(inventoryBytes), inventoryBytes),
    ...missing.map(([name, content]) => blobEntry(name, content)),
  ])
  worker ??= await deployWorker()

  const publication = { worker, release, inventory: blobName(inventoryBytes), published: new Date().toISOString() }
  await movePointer(host, [publication, ...earlier].slice(0, PUBLICATIONS_KEPT))
  return worker
}

/** Withdraws the live Worker's newest publication, and gives the one that is live now. */
export async function rollBack(target: Target): Promise<Publication> {
  const [publications, live] = await Promise.all([readPublications(target), target.liveVersion()])
  const [newest, previous] = publications.filter(({ worker }) => worker.version === live)
  if (!previous) {
    throw new SiteError('KV holds no earlier content for the live Worker.', {
      remedy: 'Run "npx wrangler rollback" to go back to an earlier Worker, with the content that it had.',
    })
  }
  await movePointer(
    target,
    publications.filter((publication) => publication !== newest),
  )
  return previous
}
