import { build } from 'esbuild'
import { postUrl, seededRandom } from '../support/blog.ts'
import { CHECKOUT } from '../support/site.ts'
import { bundled } from './bundler.ts'
import { download, inTurns, median, milliseconds, percentile, repeat, report, times } from './measure.ts'
import { withIsolate, withIsolates } from './runtime.ts'

/** The blog's bundle, and the release's. */
const bothFolders = async ({ posts, release }) => [
  (await bundled(posts)).folder,
  release && (await bundled(posts, release)).folder,
]

export async function warmPost(settings) {
  const random = seededRandom(1)
  const paths = Array.from({ length: 3000 }, () => postUrl(Math.floor(random() * settings.posts)))
  const wanted = (await bothFolders(settings)).map((folder) => folder && [folder])
  const rounds = await withIsolates(wanted, (isolates) =>
    repeat(paths.length, (at) => repeat(2, async (version) => (await isolates[version]?.request(paths[at]))?.cpu)),
  )
  const [ours, theirs] = [0, 1].map((version) => rounds.slice(500).map((round) => round[version]))
  const usual = `${median(ours).toFixed(2)} ms of CPU${times(median(ours), median(theirs), 'the release')}`
  const figure = `${usual}; ${percentile(ours, 0.99).toFixed(2)} at p99`
  report('A post on a warm isolate and a cold cache', figure, 'at most 1 ×, and under 10 ms')
}

const BARE_HONO = `
import { Hono } from 'hono'
const keep = async (key) => {
  await caches.default.put(key, new Response('x'.repeat(SIZE), { headers: { 'Cache-Control': 'max-age=9999', 'Content-Type': 'text/html' } }))
  return caches.default.match(key)
}
export default new Hono().get('*', async (c) => (await caches.default.match(c.req.url)) ?? keep(c.req.url))`

export async function cacheHits(settings) {
  const [folder, earlier] = await bothFolders(settings)
  const [path, connections, each] = [postUrl(1), 20, 25]
  const rate = async ({ origin }) => {
    const burst = () =>
      Promise.all(Array.from({ length: connections }, () => repeat(each, () => download(origin + path))))
    return (connections * each * 1000) / (await milliseconds(burst))
  }
  const size = await withIsolate(folder, {}, async ({ origin }) => (await download(origin + path)).length)
  const stdin = { contents: BARE_HONO.replace('SIZE', size), resolveDir: CHECKOUT }
  const main = (await build({ stdin, bundle: true, format: 'esm', write: false })).outputFiles[0].text
  const entrants = [[folder, { cached: true }], earlier && [earlier, { cached: true }], [folder, { main }]]
  const [ours, theirs, bare] = await withIsolates(entrants, async (isolates) => {
    await inTurns(isolates, 8, rate)
    return inTurns(isolates, 41, rate)
  })
  const figure = ours.toFixed(0) + times(ours, theirs, 'the release') + times(ours, bare, 'bare Hono')
  report('Cache hits a second', figure, 'at least 1 ×, and 0.8 ×')
}

/** In megabytes, garbage included. */
const peakOver = (paths, folder) =>
  withIsolate(folder, { inspect: true }, async (isolate) => {
    let most = 0
    for (const [at, path] of paths.entries()) {
      await download(isolate.origin + path)
      if (at % 20 === 0 || at > paths.length - 6) most = Math.max(most, await isolate.heap())
    }
    return Math.round(most / 1e6)
  })

/** workerd has no limit on memory by itself, so V8 collects late. */
async function withOldSpaceOf(megabytes, run) {
  process.env.MINIFLARE_WORKERD_V8_FLAGS = `--max-old-space-size=${megabytes}`
  try {
    return await run()
  } finally {
    delete process.env.MINIFLARE_WORKERD_V8_FLAGS
  }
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
    const { folder } = await bundled(size)
    const [free, capped] = [await peakOver(paths, folder), await withOldSpaceOf(64, () => peakOver(paths, folder))]
    const figure = `${free} MB over ${paths.length} pages; ${capped} MB with a limit`
    report(`The Worker's heap at its peak, ${size} posts`, figure, 'under 96 MB')
  }
}
