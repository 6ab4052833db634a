import type { NewCopy } from '../src/api/copy.ts'
import { FORMAT_VERSION, type Release } from '../src/bundle/format.ts'
import type { Time } from '../src/values/time.ts'
import { BlobSet } from './pack/blob-set.ts'
import { BlobWriter, type PackMemory } from './pack/blob-writer.ts'
import { joinCopies } from './pack/copies.ts'
import { type Edition, packEdition } from './pack/edition.ts'
import { settleDigests } from './prerender/digests.ts'
import { hostingOf } from './prerender/hosting.ts'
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

/** For each project: the memory of the site, and of each of its copies by its folder. */
const memories = new WeakMap<Project, Map<string, PackMemory>>()

function memoryOf(project: Project, folder = ''): PackMemory {
  const all = memories.get(project) ?? new Map<string, PackMemory>()
  const memory = all.get(folder) ?? new Map()
  memories.set(project, all.set(folder, memory))
  return memory
}

export async function makeBundle(project: Project, purpose: BundlePurpose, onDemand?: OnDemand): Promise<Bundle> {
  const isRepeat = memories.has(project) && purpose !== 'store'
  const blobs = new BlobSet()
  const faulty = new FaultyFiles()
  const naming = purpose === 'store' ? 'content' : 'stat'
  const forRuby = project.ruby && (await import('./prerender/ruby/writing.ts'))
  await lendWorkshop(project)
  const editionAt = (time: Time, copy?: NewCopy): Promise<Edition> => faulty.goPast(() => makeEdition(time, copy))
  const makeEdition = async (time: Time, copy?: NewCopy): Promise<Edition> => {
    const memory = memoryOf(project, copy?.folder)
    const writer = new BlobWriter(memory, blobs, { shelf: project.shelf, isForDev: purpose === 'dev' })
    const site = await readSite(project, time, isRepeat, faulty, copy)
    addListingPages(site)
    if (purpose === 'dev' || (purpose === 'store' && site.environment === 'development')) useDomainFolders(site)
    await runRenderHooks(site, memory)
    faulty.removeFrom(site)
    await settleDigests(site, memory)
    let edition = packEdition(site, writer, naming)
    await workAhead(edition, writer, { isLocal: purpose === 'local', heavyPages: purpose === 'store', onDemand })
    if (forRuby && purpose !== 'local' && !copy) edition = await forRuby.writeForRuby(edition, writer, naming)
    if (purpose !== 'local' && !copy) edition.manifest.hosting = await hostingOf(edition, writer)
    for (const wanted of site.copies.values()) edition.copies.push(await editionAt(time, wanted))
    joinCopies(edition, writer)
    return edition
  }

  const frozen = frozenTime(project)
  const editions: Bundle['editions'] = [
    await editionAt(frozen ?? project.zone.at(Math.floor(Date.now() / 1000) * 1000)),
  ]
  if (purpose === 'store' && !frozen) {
    for (const date of pendingDates(editions[0], project)) editions.push(await editionAt(project.zone.at(date)))
  }

  const writer = new BlobWriter(new Map(), blobs)
  const named = editions.map(({ site, manifest }) => ({
    from: site.time.getTime(),
    manifest: writer.addJson(manifest),
  }))
  return { project, release: { format: FORMAT_VERSION, editions: named }, editions, blobs, onDemand }
}

/** Ruby's classes need parts of the bundler that lie above the plugins. Call it before the site is read. */
export async function lendWorkshop({ ruby }: Project): Promise<void> {
  if (ruby) ruby.openWorkshop = (await import('./prerender/ruby/workshop.ts')).openWorkshop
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
