import type { DocumentId, WorkDoneAhead } from '../../src/bundle/format.ts'
import type { Step } from '../../src/chain/chain.ts'
import { isOutput } from '../../src/chain/formats.ts'
import { locate, toProblem } from '../../src/errors.ts'
import { counted } from '../../src/log.ts'
import type { BlobWriter } from '../pack/blob-writer.ts'
import type { Edition } from '../pack/edition.ts'
import type { Document } from '../site/model/document.ts'
import type { Site } from '../site/model/site.ts'
import { findHeavyPages } from './heavy.ts'
import { LocalRenderer } from './local-renderer.ts'
import { Reach } from './reach.ts'
import { renderHeadStart, renderOutput } from './render.ts'

const AHEAD_SHARD_SIZE = 32_000

/** Gives the steps of a page's chain that need Node: for a bundle-time filter, or for Liquid that may call one. */
export function stepsNeedingNode(site: Site): (document: Document, steps: Step[]) => Step[] {
  const names = [...site.project.registry.bundleTimeFilters]
  const call = new RegExp(`\\|\\s*(?:${names.join('|')})\\b`)
  const reach = names.length > 0 ? new Reach(site, (markup) => call.test(markup)) : undefined
  return (document, steps) =>
    steps.filter(({ filters }) =>
      filters.some(
        ({ name, bundleTime }) =>
          bundleTime ||
          (name === 'liquid' && reach?.inContent(document)) ||
          (name === 'layout' && reach?.inLayouts(document)),
      ),
    )
}

/** Does the work that the Worker cannot, and notes it in the manifest. No ordinary page is rendered. */
export async function workAhead(
  { site, catalogue, manifest }: Edition,
  writer: BlobWriter,
  { heavyPages = false } = {},
): Promise<void> {
  const { plugins, log } = site.project
  const done: Record<DocumentId, WorkDoneAhead> = {}
  const openRenderer = (): Promise<LocalRenderer> =>
    LocalRenderer.open({ ...manifest, ahead: { entries: done } }, writer.blobs, plugins, log)
  const published = catalogue.all.filter(({ outputPath }) => outputPath !== undefined)
  const heavy = heavyPages ? await findHeavyPages(site, published, openRenderer) : new Map<DocumentId, string>()
  if (heavy.size > 0) log.info(`Rendering ${counted(heavy.size, 'page')} ahead of time.`)

  const needingNode = stepsNeedingNode(site)
  let renderer: LocalRenderer | undefined
  let started = 0
  // In the order of the ids, so that a page finds the work on those that it may read.
  for (const { id, document, format, outputPath, immutable } of catalogue.all) {
    const steps = site.chain.plan(format)
    const inNode = needingNode(document, steps)
    if (inNode.length === 0 && !heavy.has(id) && !immutable) continue
    if (heavy.has(id)) log.debug(`${document.file} ${heavy.get(id)}.`)
    log.progress?.('Rendering ahead', ++started)
    renderer ??= await openRenderer()
    const work: WorkDoneAhead = {}
    done[id] = work
    try {
      const lastConversion = inNode.findLast(({ to }) => !isOutput(to))
      if (lastConversion)
        work.headStart = await renderHeadStart(renderer, id, steps.slice(0, steps.indexOf(lastConversion) + 1), writer)
      const needsOutput = heavy.has(id) || immutable || inNode.some(({ to }) => isOutput(to))
      if (needsOutput && outputPath !== undefined) work.output = await renderOutput(renderer, id, writer)
    } catch (error) {
      work.failure = toProblem(locate(error, { file: document.file }))
      log.error(work.failure)
    }
  }
  manifest.ahead = writer.dictionary(Object.entries(done), AHEAD_SHARD_SIZE)
}
