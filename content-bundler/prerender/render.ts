import type { Encoded } from '../../src/bundle/encoding.ts'
import type { DocumentId, WorkDoneAhead } from '../../src/bundle/format.ts'
import type { Step } from '../../src/chain/chain.ts'
import { locate, toProblem } from '../../src/errors.ts'
import { hasMarkdownForm } from '../../src/render/markdown-form.ts'
import { beforeRender, runSteps, trigger } from '../../src/render/steps.ts'
import { DocumentDrop } from '../../src/site/document-drop.ts'
import type { Purpose } from '../../src/site/viewpoint.ts'
import { isHtmlExtension } from '../../src/values/paths.ts'
import { type BlobWriter, blobName } from '../pack/blob-writer.ts'
import type { Listing } from '../pack/catalogue.ts'
import { Encoder } from '../pack/encoder.ts'
import type { LocalRenderer } from './local-renderer.ts'
import type { NodeNeed } from './node-needs.ts'
import { RecentTexts } from './recent-texts.ts'

/** Under the 25 MiB that an asset or a KV value may have. */
const PART_BYTES = 24 * 1024 * 1024

/** One page that the bundler works on. */
export interface Job extends NodeNeed {
  listing: Listing
  /** The output, if a plugin has set it. */
  given?: string
}

/** Does what the page itself needs. A failure is part of the result. */
export async function renderAhead(job: Job, renderer: LocalRenderer, writer: BlobWriter): Promise<WorkDoneAhead> {
  const { listing, given } = job
  const work: WorkDoneAhead = { texts: {} }
  try {
    if (given !== undefined) work.output = { ...storeOutput(given, writer), isGiven: true }
    else if (job.output) {
      const view = await renderer.visit({ texts: new RecentTexts() }).render(listing.id)
      const content = view.contentForOthers ?? ''
      work.output = storeOutput(view.page.output, writer)
      renderer.site.keepContent(listing.id, content)
      if (job.content) work.texts = { content }
      if (listing.outputPath !== undefined) await trigger(view, 'post_write')
    } else work.headStart = await renderHeadStart(renderer, listing.id, job.headStart, writer)
  } catch (error) {
    work.failure = toProblem(locate(error, { file: listing.document.file }))
  }
  return work
}

/** Adds what other pages may read of it. Each text fails by itself, and only the pages that read it. */
export async function addTexts(work: WorkDoneAhead, { listing, content }: Job, renderer: LocalRenderer): Promise<void> {
  const { id, document, format, extension } = listing
  const { config } = renderer.site
  const orFailure = (text: Promise<string>): Promise<Encoded> =>
    text.catch((error) => ({ $: 'failure', problem: toProblem(locate(error, { file: document.file })) }))
  const textFor = async (purpose: Purpose): Promise<string> => (await renderer.visit().render(id, purpose)).page.content

  const texts = { ...work.texts }
  if (content) {
    if (!work.headStart) texts.content ??= await orFailure(textFor('content'))
    const isPageWithExcerpt = config.page_excerpts === true && isHtmlExtension(extension)
    if (document.collection !== undefined || isPageWithExcerpt) texts.excerpt = await orFailure(textFor('excerpt'))
    if (format.endsWith('markdown')) texts.markdown = await orFailure(textFor('markdown'))
  }
  if (hasMarkdownForm({ format, extension, redirect: document.redirect, data: document.data }, config)) {
    texts.markdownForm = await orFailure(renderer.visit().renderMarkdownForm(id))
  }
  work.texts = texts
}

/** Runs the first steps of a page's chain. The Worker does the rest. */
async function renderHeadStart(
  renderer: LocalRenderer,
  id: DocumentId,
  steps: Step[],
  writer: BlobWriter,
): Promise<WorkDoneAhead['headStart']> {
  const view = await renderer.visit().open(id, 'content')
  await beforeRender(view)
  const [content = ''] = writer.store([await runSteps(steps, view.page.content, view)], Infinity)
  const format = steps.at(-1)?.to ?? view.record.format
  const encoder = new Encoder(view.zone, (value) => (value instanceof DocumentDrop ? value.id : undefined))
  const stepsDone = steps.filter(({ from }) => from === format).length
  return { format, stepsDone, content, data: encoder.encodeEach(view.page.data) }
}

export function storeOutput(text: string, writer: BlobWriter): NonNullable<WorkDoneAhead['output']> {
  const bytes = Buffer.from(text)
  const starts = Array.from({ length: Math.ceil(bytes.length / PART_BYTES) || 1 }, (_, index) => index * PART_BYTES)
  const parts = starts.map((start) => writer.add(bytes.subarray(start, start + PART_BYTES)))
  return { parts, etag: `"${blobName(parts.join())}"`, size: bytes.length }
}
