import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { postUrl, seededRandom } from '../support/blog.ts'
import { CHECKOUT } from '../support/site.ts'
import { bundled } from './builds.ts'
import { download, median, milliseconds, percentile, repeat, report, times } from './measure.ts'
import { withIsolate } from './runtime.ts'

export async function coldPost({ sizes }) {
  const folders = await repeat(sizes.length, async (at) => (await bundled(sizes[at])).folder)
  // The sizes take turns, so that a slow minute of the machine falls on all of them.
  const rounds = await repeat(15, (round) =>
    repeat(sizes.length, (at) => withIsolate(folders[at], {}, ({ request }) => request(postUrl(10 + round * 5)))),
  )
  const medians = sizes.map((_, at) => ['time', 'cpu'].map((key) => median(rounds.map((round) => round[at][key]))))
  for (const [at, [time, cpu]] of medians.entries()) {
    const figure = `${time.toFixed(1)} ms (${cpu.toFixed(1)} of CPU)${at > 0 ? times(time, medians[0][0], `at ${sizes[0]}`) : ''}`
    report(`A post on a cold isolate, ${sizes[at]} posts`, figure, at > 0 ? 'at most 1.5 ×' : '')
  }
}

export async function warmPost({ posts }) {
  const random = seededRandom(1)
  const runs = await withIsolate((await bundled(posts)).folder, {}, ({ request }) =>
    repeat(2500, () => request(postUrl(Math.floor(random() * posts)))),
  )
  const cpu = runs.slice(500).map((run) => run.cpu)
  const figure = `${median(cpu).toFixed(2)} ms of CPU, ${percentile(cpu, 0.99).toFixed(2)} at p99`
  report('A post on a warm isolate and a cold cache', figure, '2 ms, and under 10 ms')
}

const BARE_HONO = `
import { Hono } from 'hono'
const keep = async (key) => {
  await caches.default.put(key, new Response('x'.repeat(SIZE), { headers: { 'Cache-Control': 'max-age=9999', 'Content-Type': 'text/html' } }))
  return caches.default.match(key)
}
export default new Hono().get('*', async (c) => (await caches.default.match(c.req.url)) ?? keep(c.req.url))`

export async function cacheHits({ posts }) {
  const { folder } = await bundled(posts)
  const [path, connections, each] = [postUrl(1), 20, 200]
  const rate = async ({ origin }) => {
    const burst = () =>
      Promise.all(Array.from({ length: connections }, () => repeat(each, () => download(origin + path))))
    await download(origin + path)
    await burst()
    return (connections * each * 1000) / (await milliseconds(burst))
  }
  const size = await withIsolate(folder, {}, async ({ origin }) => (await download(origin + path)).length)
  const stdin = { contents: BARE_HONO.replace('SIZE', size), resolveDir: CHECKOUT }
  const main = (await build({ stdin, bundle: true, format: 'esm', write: false })).outputFiles[0].text
  const rounds = await repeat(3, async () => [
    await withIsolate(folder, { cached: true }, rate),
    await withIsolate(folder, { main }, rate),
  ])
  const [ours, bare] = [0, 1].map((at) => median(rounds.map((round) => round[at])))
  report('Cache hits a second', `${ours.toFixed(0)}${times(ours, bare, 'bare Hono')}`, 'at least 0.8 ×')
}

export async function heap({ sizes, posts }) {
  for (const size of sizes.filter((candidate) => candidate >= posts)) {
    // At the larger size a sample of the same length, spread over the whole site, fills every cache as well.
    const stride = size / posts
    const paths = [
      ...Array.from({ length: posts }, (_, at) => postUrl(at * stride)),
      ...Array.from({ length: posts / 10 - 2 }, (_, at) => `/page/${(at + 2) * stride}/`),
      ...['/', '/archive/', '/search.json', '/feed.xml', '/sitemap.xml'],
    ]
    const peak = await withIsolate((await bundled(size)).folder, { inspect: true }, async (isolate) => {
      let most = 0
      for (const [at, path] of paths.entries()) {
        await download(isolate.origin + path)
        if (at % 20 === 0 || at > paths.length - 6) most = Math.max(most, await isolate.heap())
      }
      return most
    })
    report(
      `The Worker's heap at its peak, ${size} posts`,
      `${(peak / 1e6).toFixed(0)} MB over ${paths.length} pages`,
      'under 96 MB',
    )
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
  const startCpu = async (options) =>
    median(await repeat(9, () => withIsolate(folder, options, (isolate) => isolate.startCpu)))
  const startUp = (await startCpu({})) - (await startCpu({ main: 'export default { fetch: () => new Response() }' }))
  report(
    "The Worker's script",
    `${(gzipSync(code).length / 1e3).toFixed(0)} KB gzipped, starts in ${startUp.toFixed(0)} ms`,
    '1 MB, 200 ms',
  )
}
