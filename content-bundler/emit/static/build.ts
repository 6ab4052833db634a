import { copyFileSync, existsSync, mkdirSync } from 'node:fs'
import { dirname } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import type { DocumentId } from '../../../src/bundle/format.ts'
import { locate, toProblem } from '../../../src/errors.ts'
import type { Bundle } from '../../bundler.ts'
import { ownerOf, withCopies } from '../../pack/copies.ts'
import type { Edition } from '../../pack/edition.ts'
import type { Output } from '../../pack/routes.ts'
import { LocalRenderer } from '../../prerender/local-renderer.ts'
import { announceWritten } from '../announce.ts'
import { assertSafeDestination, removeObsolete } from './destination.ts'
import { divide } from './sharing.ts'
import { runThreads, threadsFor } from './threads.ts'
import { type PageJob, type Queue, queueOf, untakenBatches, writePage } from './write-pages.ts'

export interface BuildOptions {
  inOneThread?: boolean
  /** Is shown this thread's renderer before it renders a page. */
  onOpen?(renderer: LocalRenderer): void
}

/** Writes the static site, and gives the number of files. A page that fails is logged, and the rest goes on. */
export async function buildSite(bundle: Bundle, options: BuildOptions = {}): Promise<number> {
  const { project, editions } = bundle
  const [{ outputs }] = editions
  const { destination, log } = project
  assertSafeDestination(project)
  await removeObsolete(project, new Set([...outputs].flatMap(([composed, { path }]) => [composed, path])))

  let [done, written] = [0, 0]
  const count = (isWritten: boolean): void => {
    written += Number(isWritten)
    log.progress?.('Writing', ++done, outputs.size)
  }
  const jobs = new Map(withCopies(editions[0]).map((owner): [Edition, PageJob[]] => [owner, []]))
  for (const output of outputs.values()) {
    const [file, target] = [output.file, destination + output.path]
    if ('listing' in output) {
      jobs.get(ownerOf(output.listing, editions[0]))?.push({ id: output.listing.id, file, target })
      continue
    }
    try {
      mkdirSync(dirname(target), { recursive: true })
      copyFileSync(output.static.source, target)
      count(true)
    } catch (error) {
      log.error(toProblem(locate(error, { file })))
      count(false)
    }
  }

  for (const [owner, pages] of jobs) await writePages(bundle, owner, pages, { ...options, count })

  writeComposedTwins(outputs, destination)
  await announceWritten(bundle)
  return written
}

/** The pages of the site itself, or of one copy. */
async function writePages(
  bundle: Bundle,
  edition: Edition,
  jobs: PageJob[],
  { inOneThread, onOpen, count }: BuildOptions & { count(isWritten: boolean): void },
): Promise<void> {
  const { plugins, log } = bundle.project
  // In the order of rendering, a page finds the documents that it reads already converted.
  jobs.sort((left, right) => left.id - right.id)
  const renderer = await LocalRenderer.open(edition.manifest, bundle.blobs, plugins, log)
  onOpen?.(renderer)
  const left = new Map(jobs.map((job) => [job.id, job]))
  const onResult = (id: DocumentId, content: string | undefined): void => {
    if (content !== undefined) renderer.site.keepContent(id, content)
    left.delete(id)
    count(content !== undefined)
  }
  const write = async (batch: PageJob[]): Promise<void> => {
    for (const job of batch) onResult(job.id, await writePage(renderer, job, log))
  }
  // Between batches, the other threads' messages come in.
  const takeFrom = async (queue: Queue): Promise<void> => {
    for (const batch of untakenBatches(queue)) await write(batch).then(() => setImmediate())
  }

  const threads = inOneThread ? 0 : threadsFor(jobs.length)
  const shares = threads > 0 ? await divide(edition, jobs) : undefined
  if (shares) {
    const [documents, pages] = [queueOf(shares.documents), queueOf(shares.pages)]
    const task = { count: threads, plugins: shares.plugins, queues: [documents, pages] }
    const ended = runThreads(bundle, edition, task, ([id, content]) => onResult(id, content))
    await takeFrom(documents)
    await write(shares.own)
    await takeFrom(pages)
    await ended
  }
  await takeFrom(queueOf([...left.values()]))
}

/** For a name that is stored decomposed, `page.url` keeps that form and the URL filters compose it. Both must answer. */
function writeComposedTwins(outputs: Map<string, Output>, destination: string): void {
  for (const [composed, { path }] of outputs) {
    if (composed === path || !existsSync(destination + path)) continue
    mkdirSync(dirname(destination + composed), { recursive: true })
    copyFileSync(destination + path, destination + composed)
  }
}
