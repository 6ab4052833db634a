import { temporaryFolder } from '../support/site.ts'
import { blogFolder } from './blogs.ts'
import { EDGEWICK, isInstalled, median, repeat, report, seconds, timed, times } from './measure.ts'

const hugo = (into) => ['hugo', '--quiet', '-d', into]
const building = (command) => (into) => [...command, 'build', '-d', into]

/** Each with its kind of blog, its command, and what Edgewick's time should be against it. */
const peersOf = ({ release }) => [
  ['Hugo, the posts alone', 'hugo', hugo, 'at most 0.5 ×'],
  ['Hugo, the whole site', 'hugoWhole', hugo],
  ['Eleventy, the posts alone', 'eleventy', (into) => ['eleventy', '--quiet', `--output=${into}`], 'under 1 ×'],
  ['Jekyll', 'jekyll', (into) => ['jekyll', 'build', '--quiet', '--disable-disk-cache', '-d', into]],
  ['Edgewick, with a plugin of the site', 'withPlugin', building(EDGEWICK), 'about 1 ×'],
  ...(release ? [['the release', 'jekyll', building(release)]] : []),
]

/** Builds into an empty folder. The programs take turns, so that a slow minute of the machine falls on all of them. */
export async function builds(settings) {
  const canRun = (program) => program === process.execPath || (!settings.skip.includes(program) && isInstalled(program))
  const all = [
    ['', 'jekyll', building(EDGEWICK)],
    ...peersOf(settings).filter(([, , command]) => canRun(command('')[0])),
  ]
  const runs = all.map(() => [])
  await repeat(3, async (round) => {
    for (const [at, [name, kind, command]] of all.entries()) {
      if (name === 'Jekyll' && round > 0) continue
      runs[at].push((await timed(command(temporaryFolder()), blogFolder(settings.posts, kind))).time)
    }
  })
  const [ours, ...theirs] = runs.map(median)
  report(`edgewick build, ${settings.posts} posts`, seconds(ours))
  for (const [at, [name, , , target]] of all.slice(1).entries()) {
    report(`  ${name}`, seconds(theirs[at]) + times(ours, theirs[at], 'for Edgewick'), target)
  }
}
