import { addressOf, bundle } from '../support/worker.ts'
import { median, repeat, report } from './measure.ts'
import { withIsolate } from './runtime.ts'

const FREE_PLAN_CPU = 10
const COLD_SAMPLES = 9

/** Any site, as data only: no theme is downloaded, and none of its plugins runs. */
export async function realSites({ site: roots }) {
  const overrides = { theme: false, remote_theme: false, plugins_dir: [], edgewick: { gemfile: false } }
  for (const argument of roots) {
    const [root, ...configFiles] = argument.split(',')
    const { folder, bundle: made } = await bundle(root, {
      overrides,
      configFiles: configFiles.length > 0 ? configFiles : undefined,
    })
    const [{ manifest, outputs }] = made.editions
    const pages = [...outputs].filter(
      ([path, { listing }]) => listing && !listing.document.redirect && path.endsWith('.html'),
    )
    const paths = pages.map(([path]) => manifest.baseurl + addressOf(path.slice(1)))

    const cold = await repeat(COLD_SAMPLES, (at) =>
      withIsolate(
        folder,
        {},
        async ({ request }) => (await request(paths[Math.floor((at * paths.length) / COLD_SAMPLES)])).cpu,
      ),
    )
    const warm = await withIsolate(folder, {}, async ({ request }) => {
      await repeat(Math.max(300, paths.length), (at) => request(paths[at % paths.length]))
      return repeat(paths.length, async (at) => (await request(paths[at])).cpu)
    })
    const fitting = warm.filter((cpu) => cpu < FREE_PLAN_CPU).length / warm.length
    const figure = `cold ${median(cold).toFixed(0)} ms, warm ${median(warm).toFixed(1)} ms of CPU; ${(fitting * 100).toFixed(0)}% of ${paths.length} pages under 10 ms warm`
    report(root, figure)
  }
}
