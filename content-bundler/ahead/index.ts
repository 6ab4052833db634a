import type { DocumentId, WorkDoneAhead } from '../../src/bundle/format.ts'
import type { Step } from '../../src/chain/chain.ts'
import { isOutput } from '../../src/chain/formats.ts'
import { beforeRender, runSteps } from '../../src/chain/render.ts'
import { locate, toProblem } from '../../src/errors.ts'
import { DocumentDrop } from '../../src/site/document-drop.ts'
import { LocalRenderer } from '../local-renderer.ts'
import { type BlobWriter, blobName } from '../pack/blob-writer.ts'
import type { Listing } from '../pack/catalogue.ts'
import type { Edition } from '../pack/edition.ts'
import { Encoder } from '../pack/encoder.ts'

const AHEAD_SHARD_SIZE = 32_000
/** Under the 25 MiB that an asset or a KV value may have. */
const PART_BYTES = 24 * 1024 * 1024

const needsNode = ({ filters }: Step): boolean => filters.some((filter) => filter.bundleTime)

/** Runs a page's chain as far as its last bundle-time filter. The Worker does the rest. */
async function headStart(
  renderer: LocalRenderer,
  { id }: Listing,
  steps: Step[],
  writer: BlobWriter,
): Promise<WorkDoneAhead> {
  const view = await renderer.visit().open(id, 'content')
  const done = steps.slice(0, steps.findLastIndex(needsNode) + 1)
  await beforeRender(view)
  const [content = ''] = writer.store([await runSteps(done, view.page.content, view)], Infinity)
  const format = done.at(-1)?.to ?? view.record.format
  const encoder = new Encoder(view.zone, (value) => (value instanceof DocumentDrop ? value.id : undefined))
  const stepsDone = done.filter(({ from }) => from === format).length
  return { headStart: { format, stepsDone, content, data: encoder.encodeEach(view.page.data) } }
}

async function wholePage(renderer: LocalRenderer, { id }: Listing, writer: BlobWriter): Promise<WorkDoneAhead> {
  const bytes = Buffer.from((await renderer.visit().render(id)).page.output)
  const starts = Array.from({ length: Math.ceil(bytes.length / PART_BYTES) || 1 }, (_, index) => index * PART_BYTES)
  const parts = starts.map((start) => writer.add(bytes.subarray(start, start + PART_BYTES)))
  return { output: { parts, etag: `"${blobName(bytes)}"`, size: bytes.length } }
}

/** Does the work that the Worker cannot, and notes it in the manifest. No ordinary page is rendered. */
export async function workAhead({ site, catalogue, manifest }: Edition, writer: BlobWriter): Promise<void> {
  const { plugins, log } = site.project
  const done: Record<DocumentId, WorkDoneAhead> = {}
  let renderer: LocalRenderer | undefined
  for (const listing of catalogue.all) {
    const steps = site.chain.plan(listing.document.format)
    const last = steps.findLast(needsNode)
    if (!last) continue
    // In the order of the ids, so that a page finds the work on those that it may read.
    renderer ??= await LocalRenderer.open({ ...manifest, ahead: { entries: done } }, writer.blobs, plugins, log)
    try {
      done[listing.id] = isOutput(last.to)
        ? await wholePage(renderer, listing, writer)
        : await headStart(renderer, listing, steps, writer)
    } catch (error) {
      const failure = toProblem(locate(error, { file: listing.document.file }))
      done[listing.id] = { failure }
      log.error(failure)
    }
  }
  manifest.ahead = writer.dictionary(Object.entries(done), AHEAD_SHARD_SIZE)
}
