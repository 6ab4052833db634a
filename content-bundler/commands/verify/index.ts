import { locate, type Problem, SiteError, toProblem } from '../../../src/errors.ts'
import type { Bundle } from '../../bundler.ts'
import { buildWorkerScript, type WorkerScript } from '../../emit/worker/script/worker-script.ts'
import type { Listing } from '../../pack/catalogue.ts'
import type { Edition } from '../../pack/edition.ts'
import { addressOf, onOwnHost } from '../../pack/public-address.ts'
import { keyOf, Problems } from './problems.ts'
import { type RuntimeSettings, withTrialWorker } from './trial-worker.ts'

export interface VerifyOptions {
  /** The script of the entry "assets", if it is built already. */
  script?: WorkerScript
  runtime?: RuntimeSettings
}

export interface Verdict {
  /** With no page, the Worker as a whole fails. A page is here once for each way in which it fails. */
  failures: { problem: Problem; page?: Listing; edition?: Edition }[]
  /** What the Worker logged as a warning or an error. */
  logged: { level: string; message: string }[]
}

/** Enough to keep workerd busy while a request waits for this process. */
const REQUESTS_AT_ONCE = 8
/** How workerd logs a start or a request that fails, which is reported as a failure anyway. */
const OWN_FAILURE = /\bUncaught (?!\(in promise\))/

/** In the order of rendering, a page finds the documents that it reads already converted. */
function pagesOf({ outputs }: Edition): { path: string; listing: Listing }[] {
  const pages = [...outputs.values()].filter((output) => 'listing' in output)
  return pages.sort((left, right) => left.listing.id - right.listing.id)
}

/** Asks the real Worker, in workerd, for every page of every edition. */
export async function verifyInWorker(bundle: Bundle, { script, runtime }: VerifyOptions): Promise<Verdict> {
  const verdict: Verdict = { failures: [], logged: [] }
  const onLog = (level: string, message: string): void => {
    if ((level === 'warn' || level === 'error') && !OWN_FAILURE.test(message)) verdict.logged.push({ level, message })
  }
  const editions = bundle.editions.map((edition) => ({ edition, pages: pagesOf(edition) }))
  const total = editions.reduce((sum, { pages }) => sum + pages.length, 0)
  const problems = new Problems(bundle)
  const noted = new Set<string>()
  let done = 0

  try {
    const options = { script: script ?? (await buildWorkerScript('assets', bundle.project.plugins)), runtime, onLog }
    await withTrialWorker(bundle, options, async (attempt) => {
      for (const { edition, pages } of editions) {
        const failures = await mapSeveralAtOnce(pages, async ({ path, listing }) => {
          const url = onOwnHost(addressOf(path, edition), edition).href
          const trial = { url, now: edition.site.time.getTime() }
          const failure = await attempt(trial).catch((error) => {
            throw locate(error, { file: listing.document.file })
          })
          bundle.project.log.progress?.('Rendering', ++done, total)
          return failure
        })
        for (const [index, { listing: page }] of pages.entries()) {
          const failure = failures[index]
          const key = failure && `${page.document.file} ${keyOf(failure)}`
          if (!key || noted.has(key)) continue
          noted.add(key)
          verdict.failures.push({ problem: await problems.of(failure, page, edition), page, edition })
        }
      }
    })
  } catch (error) {
    if (!(error instanceof SiteError)) throw error
    verdict.failures.push({ problem: toProblem(error) })
  }
  return verdict
}

async function mapSeveralAtOnce<Item, Result>(items: Item[], work: (item: Item) => Promise<Result>): Promise<Result[]> {
  const results: Result[] = []
  const untaken = items.entries()
  const takeTurns = async (): Promise<void> => {
    for (const [index, item] of untaken) results[index] = await work(item)
  }
  await Promise.all(Array.from({ length: REQUESTS_AT_ONCE }, takeTurns))
  return results
}
