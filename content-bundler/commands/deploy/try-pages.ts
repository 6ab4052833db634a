import { setTimeout } from 'node:timers/promises'
import { messageOf } from '../../../src/errors.ts'
import type { Log } from '../../../src/log.ts'
import type { Edition } from '../../pack/edition.ts'
import { isRuleFile, type Output } from '../../pack/routes.ts'
import { standInApi } from './cloudflare-api.ts'

/** A new version takes a moment to reach every data centre. */
const WAITS_IN_SECONDS = [1, 2, 4]
const TIMEOUT_MS = 15_000
/** The Worker threw, or passed a limit. Any other failure may be that of a new name, or of a login in front of it. */
const WORKER_FAILURES = [500, 503]

interface Failure {
  output: Output
  url: URL
  status?: number
  reason: string
}

/** The home page, and one of each other kind of response. */
function sampleOf({ outputs, site }: Edition): Output[] {
  const isOnEveryHost = ({ path }: Output): boolean => !site.domains.some((host) => path.startsWith(`/${host}/`))
  const all = [...outputs.values()].filter((output) => isOnEveryHost(output) && !isRuleFile(output.path))
  const pages = all.filter((output) => 'listing' in output)
  const sample = [
    all.find(({ path }) => path === '/index.html'),
    pages.findLast(({ listing }) => listing.document.collection === 'posts'),
    pages.find(({ path }) => path.endsWith('.html') && !['/index.html', '/404.html'].includes(path)),
    pages.find(({ path }) => !path.endsWith('.html')),
    all.find((output) => 'static' in output),
  ]
  return [...new Set(sample)].filter((output) => output !== undefined)
}

async function failureOf(output: Output, url: URL): Promise<Failure | undefined> {
  // The addresses that a stand-in for Cloudflare gives are not real, so it is asked in their place.
  const standIn = standInApi()
  try {
    const { status, body } = await fetch(standIn ? new URL(standIn).origin + url.pathname : url, {
      headers: standIn ? { 'X-Forwarded-Host': url.host } : {},
      redirect: 'manual',
      signal: AbortSignal.timeout(TIMEOUT_MS),
    })
    await body?.cancel()
    return status < 400 ? undefined : { output, url, status, reason: `answers ${status}` }
  } catch (error) {
    return { output, url, reason: `cannot be reached: ${messageOf((error as Error).cause ?? error)}` }
  }
}

/** Asks the deployed site for a few pages, and reports those that fail. `mayLag` is for content that KV has yet to show. */
export async function tryPages(edition: Edition, origin: string, mayLag: boolean, log: Log): Promise<void> {
  const urlOf = ({ path }: Output): URL => {
    const address = edition.manifest.baseurl + path.replace(/\/index\.html$/, '/')
    return new URL(origin + address.split('/').map(encodeURIComponent).join('/'))
  }
  const failuresAmong = async (outputs: Output[]): Promise<Failure[]> =>
    (await Promise.all(outputs.map((output) => failureOf(output, urlOf(output)))))
      .filter((failure) => failure !== undefined)
      .filter(({ status }) => !(mayLag && status === 404))

  let failures = await failuresAmong(sampleOf(edition))
  for (const seconds of WAITS_IN_SECONDS) {
    if (failures.length === 0) return
    await setTimeout(seconds * 1000)
    failures = await failuresAmong(failures.map(({ output }) => output))
  }
  const wayBack = mayLag ? 'npx edgewick rollback' : 'npx wrangler rollback'
  for (const { output, url, status = 0, reason } of failures) {
    const problem = { file: output.file, message: `The site is deployed, but ${url} ${reason}.` }
    if (WORKER_FAILURES.includes(status)) {
      log.error({
        ...problem,
        remedy: `"npx edgewick check" or "npx wrangler tail" says why, and "${wayBack}" goes back.`,
      })
    } else log.warn({ ...problem, remedy: 'A new address can take some minutes to work. Look at it again then.' })
  }
}
