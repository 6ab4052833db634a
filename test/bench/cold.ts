import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { postUrl } from '../support/blog.ts'
import { bundled } from './bundler.ts'
import { median, repeat, report, times } from './measure.ts'
import { withIsolate } from './runtime.ts'

const EMPTY_WORKER = 'export default { fetch: () => new Response() }'
/** Long enough that reads which start together overlap. */
const TRIP_MILLISECONDS = 60
const TARGETS = { 100: 'no wait, 0.3 ×; start 4 ×', 10000: '2 waits, 0.35 ×; start 4 ×' }

const firstRequest = (folder, path) =>
  withIsolate(folder, { trip: TRIP_MILLISECONDS }, async ({ request, startCpu }) => ({
    ...(await request(path)),
    startCpu,
  }))

/** Each path on a new isolate. The two versions take turns, so that a slow minute of the machine falls on both. */
export async function reportCold(label, site, paths, { release }, target) {
  const folders = [(await bundled(site)).folder, ...(release ? [(await bundled(site, release)).folder] : [])]
  const emptyStarts = []
  const rounds = await repeat(paths.length, async (at) => {
    emptyStarts.push(await withIsolate(folders[0], { main: EMPTY_WORKER }, ({ startCpu }) => startCpu))
    return repeat(folders.length, (version) => firstRequest(folders[version], paths[at]))
  })
  const compared = (key, summarize) => {
    const [ours, theirs] = folders.map((_, version) => summarize(rounds.map((round) => round[version][key])))
    return `${ours.toFixed(1)} ms${times(ours, theirs, `the release's ${theirs?.toFixed(0)}`)}`
  }
  const cpu = compared('cpu', median)
  // Every start does the same work, and workerd's own varies by more than a small Worker's takes. So the quickest counts.
  const start = compared('startCpu', (starts) => Math.min(...starts) - Math.min(...emptyStarts))
  const waits = folders.map((_, version) => Math.max(...rounds.map((round) => round[version].waits)))
  report(label, `${waits.join(' waits, was ')}; CPU ${cpu}; start ${start}`, target)
}

export async function coldPost(settings) {
  for (const posts of settings.sizes) {
    const paths = Array.from({ length: 11 }, (_, at) => postUrl(Math.floor(((at + 0.3) * posts) / 11)))
    await reportCold(`A post on a new isolate, ${posts} posts`, posts, paths, settings, TARGETS[posts])
  }
}

export async function script({ sizes }) {
  const { folder } = await bundled(sizes[0])
  const code = readFileSync(
    join(
      folder,
      readdirSync(folder).find((name) => name.startsWith('engine-')),
    ),
  )
  const kilobytes = (bytes) => `${(bytes.length / 1e3).toFixed(0)} KB`
  report("The Worker's engine", `${kilobytes(code)}, ${kilobytes(gzipSync(code))} gzipped`)
}
