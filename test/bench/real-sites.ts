import { addressOf, bundle } from '../support/worker.ts'
import { reportCold } from './cold.ts'
import { median, repeat, report } from './measure.ts'
import { withIsolate } from './runtime.ts'

const FREE_PLAN_CPU = 10
const COLD_SAMPLES = 9

/** The site's own plugins run, so give a configuration that turns off any that you have not read. */
export async function realSites(settings) {
  for (const site of settings.site) {
    const [root, ...configFiles] = site.split(',')
    const { folder, bundle: made } = await bundle(root, {
      configFiles: configFiles.length > 0 ? configFiles : undefined,
    })
    const [{ manifest, outputs, heavy }] = made.editions
    const pages = [...outputs].filter(
      ([path, { listing }]) => listing && !listing.document.redirect && path.endsWith('.html'),
    )
    const pathsOf = (some) => some.map(([path]) => manifest.baseurl + addressOf(path.slice(1)))
    const [paths, lazy] = [pathsOf(pages), pathsOf(pages.filter(([, { listing }]) => !heavy.has(listing.id)))]

    const warm = await withIsolate(folder, {}, async ({ request }) => {
      await repeat(Math.max(300, paths.length), (at) => request(paths[at % paths.length]))
      const passes = await repeat(3, () => repeat(paths.length, async (at) => (await request(paths[at])).cpu))
      return paths.map((_, at) => median(passes.map((pass) => pass[at])))
    })
    const fitting = warm.filter((cpu) => cpu < FREE_PLAN_CPU).length / warm.length
    const share = `${(fitting * 100).toFixed(1)}% under 10 ms, the dearest ${Math.max(...warm).toFixed(1)}`
    report(root, `${paths.length} pages, ${lazy.length} lazy; warm ${median(warm).toFixed(1)} ms, ${share}`, '99%')
    const sample = Array.from({ length: COLD_SAMPLES }, (_, at) => lazy[Math.floor((at * lazy.length) / COLD_SAMPLES)])
    await reportCold('  a lazy page on a new isolate', site, sample, settings)
  }
}
