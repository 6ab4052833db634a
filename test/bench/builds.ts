import { readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { temporaryFolder } from '../support/site.ts'
import { blogFolder } from './blogs.ts'
import { EDGEWICK, isInstalled, median, repeat, report, seconds, timed, times } from './measure.ts'

const COMMANDS = {
  edgewick: (into) => [...EDGEWICK, 'build', '-d', into],
  hugo: (into) => ['hugo', '--quiet', '-d', into],
  eleventy: (into) => ['eleventy', '--quiet', `--output=${into}`],
  jekyll: (into) => ['jekyll', 'build', '--quiet', '--disable-disk-cache', '-d', into],
}
const buildTimes = new Map()

/** The median time of a build into an empty folder; nothing for a peer that is not installed. */
export async function buildTime(name, { posts, skip }) {
  if (name !== 'edgewick' && (skip.includes(name) || !isInstalled(name))) return undefined
  if (!buildTimes.has(name)) {
    const source = blogFolder(posts, name === 'edgewick' ? 'jekyll' : name)
    const runs = await repeat(name === 'jekyll' ? 1 : 3, () => timed(COMMANDS[name](temporaryFolder()), source))
    buildTimes.set(name, median(runs.map(({ time }) => time)))
  }
  return buildTimes.get(name)
}

export async function builds(settings) {
  const ours = await buildTime('edgewick', settings)
  report(`edgewick build, ${settings.posts} posts`, seconds(ours))
  for (const [name, target] of [
    ['hugo', 'at most 1.5 ×'],
    ['eleventy', 'under 1 ×'],
    ['jekyll', ''],
  ]) {
    const theirs = await buildTime(name, settings)
    report(`  ${name}`, theirs ? seconds(theirs) + times(ours, theirs, 'for Edgewick') : 'not run', target)
  }
}

const bundles = new Map()

/** Runs `edgewick bundle` on a blog, once. */
export async function bundled(posts) {
  if (!bundles.has(posts)) {
    const folder = join(blogFolder(posts), '.edgewick')
    rmSync(folder, { recursive: true, force: true })
    bundles.set(posts, { folder, ...(await timed([...EDGEWICK, 'bundle'], blogFolder(posts))) })
  }
  return bundles.get(posts)
}

export async function bundler({ sizes }) {
  let last = 0
  for (const posts of sizes) {
    const { folder, time, memory } = await bundled(posts)
    const files = readdirSync(join(folder, 'assets/_edgewick')).length
    const figure = `${seconds(time)}${times(time, last, 'the last')}, ${(memory / 1e9).toFixed(2)} GB, ${files} files`
    report(`edgewick bundle, ${posts} posts`, figure, posts === 100_000 ? '12 ×, 4 GB, 20,000 files' : '')
    last = time
  }
}
