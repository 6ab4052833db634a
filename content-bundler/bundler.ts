import { FORMAT_VERSION, type Release } from '../src/bundle/format.ts'
import type { Time } from '../src/values/time.ts'
import { type BlobSet, BlobWriter, type PackMemory } from './pack/blob-writer.ts'
import { type Edition, packEdition } from './pack/edition.ts'
import { settleDigests } from './prerender/digests.ts'
import type { OnDemand } from './prerender/on-demand.ts'
import { runRenderHooks } from './prerender/render-hooks.ts'
import { workAhead } from './prerender/work-ahead.ts'
import { frozenTime, type Project } from './project/project.ts'
import { FaultyFiles } from './site/faulty-files.ts'
import { addListingPages } from './site/listings/index.ts'
import { useDomainFolders } from './site/model/domains.ts'
import { readSite } from './site/read-site.ts'

/** Each costs a pass over the site. Later dates wait for the next deploy. */
export const MOST_PENDING_DATES = 100

/**
 * - `store`: for a deployed Worker, with an edition for each future post.
 * - `dev`: for the Worker on this machine, at this moment. Heavy pages stay lazy.
 * - `local`: for `build` and the like, which render in Node and so need nothing done ahead.
 */
export type BundlePurpose = 'store' | 'dev' | 'local'

export interface Bundle {
  project: Project
  release: Release
  /** In the order of the release's. */
  editions: [Edition, ...Edition[]]
  /** All but the static files, which stay on disk: see each edition's `outputs`. */
  blobs: BlobSet
  /** Makes the blobs of the pages that need Node, if they were left until they are asked for. */
  onDemand?: OnDemand
}

const memories = new WeakMap<Project, PackMemory>()

export async function makeBundle(project: Project, purpose: BundlePurpose, onDemand?: OnDemand): Promise<Bundle> {
  const isRepeat = memories.has(project) && purpose !== 'store'
  const memory = memories.get(project) ?? new Map()
  memories.set(project, memory)
  const writer = new BlobWriter(memory)
  const faulty = new FaultyFiles()
  const editionAt = (time: Time): Promise<Edition> => faulty.goPast(() => makeEdition(time))
  const makeEdition = async (time: Time): Promise<Edition> => {
    const site = await readSite(project, time, isRepeat, faulty)
    addListingPages(site)
    if (purpose === 'dev' || (purpose === 'store' && site.environment === 'development')) useDomainFolders(site)
    await runRenderHooks(site, memory)
    faulty.removeFrom(site)
    await settleDigests(site, memory)
    const edition = packEdition(site, writer, purpose === 'store' ? 'content' : 'stat')
    await workAhead(edition, writer, { isLocal: purpose === 'local', heavyPages: purpose === 'store', onDemand })
    return edition
  }

  const frozen = frozenTime(project)
  const editions: Bundle['editions'] = [
    await editionAt(frozen ?? project.zone.at(Math.floor(Date.now() / 1000) * 1000)),
  ]
  if (purpose === 'store' && !frozen) {
    for (const date of pendingDates(editions[0], project)) editions.push(await editionAt(project.zone.at(date)))
  }

  const named = editions.map(({ site, manifest }) => ({
    from: site.time.getTime(),
    manifest: writer.addJson(manifest),
  }))
  return { project, release: { format: FORMAT_VERSION, editions: named }, editions, blobs: writer.blobs, onDemand }
}

function pendingDates({ site }: Edition, { log }: Project): number[] {
  const dates = [...site.pendingDates].sort((left, right) => left - right)
  const firstLeftOut = dates[MOST_PENDING_DATES]
  if (firstLeftOut !== undefined) {
    log.warn({
      message: `Posts are waiting for ${dates.length} dates, and a bundle holds the first ${MOST_PENDING_DATES}.`,
      remedy: `Deploy again before ${new Date(firstLeftOut).toISOString()}.`,
    })
  }
  return dates.slice(0, MOST_PENDING_DATES)
}
