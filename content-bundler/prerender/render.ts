import type { DocumentId, WorkDoneAhead } from '../../src/bundle/format.ts'
import type { Step } from '../../src/chain/chain.ts'
import { beforeRender, runSteps, trigger } from '../../src/render/steps.ts'
import { DocumentDrop } from '../../src/site/document-drop.ts'
import { settle } from '../../src/suspension.ts'
import { toText } from '../../src/values/text.ts'
import { type BlobWriter, blobName } from '../pack/blob-writer.ts'
import { Encoder } from '../pack/encoder.ts'
import type { LocalRenderer } from './local-renderer.ts'

/** Under the 25 MiB that an asset or a KV value may have. */
const PART_BYTES = 24 * 1024 * 1024

/** Runs the first steps of a page's chain. The Worker does the rest. */
export async function renderHeadStart(
  renderer: LocalRenderer,
  id: DocumentId,
  steps: Step[],
  writer: BlobWriter,
): Promise<WorkDoneAhead['headStart']> {
  const view = await renderer.visit().open(id, 'content')
  const excerpt = toText(await settle(() => view.scope.document(id).get('excerpt'))) || undefined
  await beforeRender(view)
  const [content = ''] = writer.store([await runSteps(steps, view.page.content, view)], Infinity)
  const format = steps.at(-1)?.to ?? view.record.format
  const encoder = new Encoder(view.zone, (value) => (value instanceof DocumentDrop ? value.id : undefined))
  const stepsDone = steps.filter(({ from }) => from === format).length
  return { format, stepsDone, content, data: encoder.encodeEach(view.page.data), excerpt }
}

export async function renderOutput(
  renderer: LocalRenderer,
  id: DocumentId,
  writer: BlobWriter,
): Promise<WorkDoneAhead['output']> {
  const view = await renderer.visit().render(id)
  const bytes = Buffer.from(view.page.output)
  const starts = Array.from({ length: Math.ceil(bytes.length / PART_BYTES) || 1 }, (_, index) => index * PART_BYTES)
  const parts = starts.map((start) => writer.add(bytes.subarray(start, start + PART_BYTES)))
  await trigger(view, 'post_write')
  return { parts, etag: `"${blobName(parts.join())}"`, size: bytes.length }
}
