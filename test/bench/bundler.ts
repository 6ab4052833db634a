import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { postFile } from '../support/blog.ts'
import { temporaryFolder, writeSite } from '../support/site.ts'
import { blogFolder } from './blogs.ts'
import { EDGEWICK, median, repeat, report, seconds, timed, times } from './measure.ts'

/** Runs `edgewick bundle`, by default into a new folder and with nothing kept from an earlier run. */
async function runBundle(command, site, { folder = temporaryFolder(), cache = temporaryFolder() } = {}) {
  const [root, ...configFiles] = site.split(',')
  const flags = configFiles.length > 0 ? ['--config', configFiles.join()] : []
  const run = await timed([...command, 'bundle', '--output', folder, ...flags], root, { EDGEWICK_CACHE_DIR: cache })
  return { folder, cache, ...run }
}

const bundles = new Map()

/** Bundles a site once. It is a number of posts, or `DIR[,CONFIG...]`. */
export async function bundled(site, command = EDGEWICK) {
  const key = `${command} ${site}`
  if (!bundles.has(key)) bundles.set(key, await runBundle(command, typeof site === 'number' ? blogFolder(site) : site))
  return bundles.get(key)
}

export async function bundler({ sizes, release }) {
  for (const posts of sizes) {
    const commands = release ? [EDGEWICK, release] : [EDGEWICK]
    const rounds = await repeat(3, () => repeat(commands.length, (at) => runBundle(commands[at], blogFolder(posts))))
    const [{ time, memory }, before] = commands.map((_, at) => ({
      time: median(rounds.map((round) => round[at].time)),
      memory: Math.max(...rounds.map((round) => round[at].memory)),
    }))
    const files = readdirSync(join(rounds[0][0].folder, 'assets/_edgewick')).length
    const size = `${(memory / 1e9).toFixed(2)} GB${times(memory, before?.memory, 'the release')}`
    const figure = `${seconds(time)}${times(time, before?.time, 'the release')}; ${size}; ${files} files`
    report(`edgewick bundle, ${posts} posts`, figure, posts === 100_000 ? '1 ×, 1.5 GB, 20,000 files' : '')
  }
}

async function reportSecond(label, site, edit) {
  const rounds = await repeat(3, async (round) => {
    const first = await runBundle(EDGEWICK, site)
    edit(round)
    return [first.time, (await runBundle(EDGEWICK, site, first)).time]
  })
  const [first, second] = [0, 1].map((at) => median(rounds.map((round) => round[at])))
  report(label, seconds(second) + times(second, first, `the first's ${seconds(first)}`), 'at most 0.2 ×')
}

export async function secondBundle({ posts, site: sites }) {
  const [root, [path, text]] = [blogFolder(posts), postFile(posts / 2)]
  const edit = (round) => writeSite({ [path]: `${text}\nEdit number ${round}.\n` }, root)
  await reportSecond(`A second bundle after one edit, ${posts} posts`, root, edit)
  writeSite({ [path]: text }, root)
  for (const site of sites) await reportSecond(`  unedited: ${site.split(',')[0]}`, site, () => {})
}
