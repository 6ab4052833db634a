import type { Encoded } from '../../src/bundle/encoding.ts'
import type { DocumentId, WorkDoneAhead } from '../../src/bundle/format.ts'
import { counted } from '../../src/log.ts'
import type { BlobWriter } from '../pack/blob-writer.ts'
import type { Listing } from '../pack/catalogue.ts'
import type { Edition } from '../pack/edition.ts'
import { MOST_CHARACTERS } from '../project/kept-work/index.ts'
import type { Project } from '../project/project.ts'
import { SILENT } from '../project/silent-log.ts'
import { findHeavyPages } from './heavy.ts'
import { keepMarkdown } from './kept-markdown.ts'
import { LocalRenderer } from './local-renderer.ts'
import { nodeNeeds } from './node-needs.ts'
import type { OnDemand } from './on-demand.ts'
import { addTexts, type Job, renderAhead } from './render.ts'

export const AHEAD_SHARD_SIZE = 32_000
const TEXT_BLOB_SIZE = 96_000
/** In characters. What falls out of memory is found on disk. */
const TEXTS_BESIDE_KEPT_WORK = 10_000_000

export interface AheadOptions {
  /** The bundle is rendered in Node, so only the outputs that plugins have set need a place in it. */
  isLocal?: boolean
  heavyPages?: boolean
  /** Takes the work that can wait until a page is asked for. */
  onDemand?: OnDemand
}

/** Every page waits for these anyway, and `dev` shows their errors on every page. */
const isStyleOrScript = ({ listing }: Pick<Job, 'listing'>): boolean => /\.(?:css|js|map)$/.test(listing.extension)

/** Without these, a stylesheet is finished once it is compiled. With them, the rest of its chain stays the Worker's. */
function hasOwnRenderSteps({ registry }: Project): boolean {
  return [...registry.registrations.values()].some(
    ({ module, filters, hooks }) =>
      module.file !== undefined && (filters.length > 0 || hooks.some(({ atRenderTime }) => atRenderTime)),
  )
}

/** Does the work that the Worker cannot, and notes it in the manifest. No ordinary page is rendered. */
export async function workAhead(edition: Edition, writer: BlobWriter, options: AheadOptions): Promise<void> {
  const { site, manifest } = edition
  const { plugins, log, keptWork } = site.project
  const done: Record<DocumentId, WorkDoneAhead> = {}
  const openRenderer = (to = log): Promise<LocalRenderer> =>
    LocalRenderer.open(
      { ...manifest, ahead: { entries: done } },
      writer.blobs,
      plugins,
      to,
      keptWork && TEXTS_BESIDE_KEPT_WORK,
    )
  const jobs = await findJobs(edition, options, () => openRenderer(SILENT))
  const { onDemand } = options
  const [now, later] = onDemand
    ? [jobs.filter(isStyleOrScript), jobs.filter((job) => !isStyleOrScript(job))]
    : [jobs, []]

  if (now.length > 0) {
    const renderer = await openRenderer()
    // Of a larger site too little would be kept to repay the writing.
    if (keptWork && edition.catalogue.textSize <= MOST_CHARACTERS) keepMarkdown(renderer.site, keptWork)
    // In the order of the ids, so that a page finds the work on those that it may read.
    for (const [index, job] of now.entries()) {
      log.progress?.('Rendering ahead', index + 1, now.length)
      const work = await renderAhead(job, renderer, writer)
      done[job.listing.id] = work
      // `build` does not render an unpublished document either, unless a page reads it.
      if (work.failure && job.listing.outputPath !== undefined) log.error(work.failure)
    }
    // Afterwards, so that a plugin that counts its calls has given the pages what it gives them in `build`.
    for (const job of options.isLocal ? [] : now) await addTexts(done[job.listing.id] as WorkDoneAhead, job, renderer)
    storeTexts(Object.values(done), writer)
  }
  edition.outputBlobs = Object.values(done).flatMap(({ output }) => output?.parts ?? [])
  const deferred = onDemand?.defer(later, writer, openRenderer) ?? []
  manifest.ahead = writer.dictionary([...Object.entries(done), ...deferred], AHEAD_SHARD_SIZE)
}

async function findJobs(
  edition: Edition,
  { isLocal, heavyPages }: AheadOptions,
  openRenderer: () => Promise<LocalRenderer>,
): Promise<Job[]> {
  const { site, catalogue } = edition
  if (isLocal && site.givenOutputs.size === 0) return []
  const { log } = site.project
  const needOf = isLocal ? () => undefined : nodeNeeds(site)
  const finishesStyles = heavyPages === true && !hasOwnRenderSteps(site.project)
  const jobs = new Map<Listing, Job>()
  for (const listing of catalogue.all) {
    const need = needOf(listing)
    const given = site.givenOutputs.get(listing.document)
    const isImmutable = !isLocal && listing.immutable === true && listing.outputPath !== undefined
    if (!need && !isImmutable && given === undefined) continue
    const { output = false, content = false, headStart = [] } = need ?? {}
    const isCompiled = finishesStyles && headStart.length > 0 && isStyleOrScript({ listing })
    const isWhole = output || isImmutable || isCompiled || given !== undefined
    jobs.set(listing, { listing, given, content, headStart, output: isWhole })
  }
  if (!heavyPages) return [...jobs.values()]

  const lazy = catalogue.all.filter((listing) => !jobs.get(listing)?.output && listing.outputPath !== undefined)
  edition.heavy = await findHeavyPages(site, lazy, openRenderer)
  for (const listing of lazy.filter(({ id }) => edition.heavy.has(id))) {
    log.debug(`${listing.document.file} ${edition.heavy.get(listing.id)}.`)
    jobs.set(listing, { listing, content: false, headStart: [], ...jobs.get(listing), output: true })
  }
  const all = catalogue.all.flatMap((listing) => jobs.get(listing) ?? [])
  const count = all.filter((job) => job.output && !job.listing.immutable && !isStyleOrScript(job)).length
  if (count > 0) log.info(`Rendering ${counted(count, 'page')} ahead of time.`)
  return all
}

/** Each kind of text lies beside that of its neighbours, so that a list of excerpts loads few blobs. */
function storeTexts(works: WorkDoneAhead[], writer: BlobWriter): void {
  for (const purpose of ['content', 'excerpt', 'markdown', 'markdownForm'] as const) {
    const holders = works.flatMap(({ texts }) => (texts?.[purpose] === undefined ? [] : [texts]))
    const stored = writer.store(
      holders.map((texts) => texts[purpose] as Encoded),
      TEXT_BLOB_SIZE,
    )
    for (const [index, texts] of holders.entries()) texts[purpose] = stored[index]
  }
}
