import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { setTimeout } from 'node:timers/promises'
import { postFile, postUrl } from '../support/blog.ts'
import { temporaryFolder, writeSite } from '../support/site.ts'
import { blogFolder } from './blogs.ts'
import { buildTime } from './builds.ts'
import { download, EDGEWICK, median, milliseconds, repeat, report, seconds, times } from './measure.ts'

async function startDev(root, env, path) {
  const start = performance.now()
  const [node, ...launcher] = EDGEWICK
  const child = spawn(node, [...launcher, 'dev', '--port', '0'], { cwd: root, env: { ...process.env, ...env } })
  const origin = await new Promise((resolve, reject) => {
    child.stdout.on('data', (text) => /http:\/\/[\w.]+:\d+/.test(text) && resolve(/http:\/\/[\w.]+:\d+/.exec(text)[0]))
    child.on('exit', () => reject(new Error('edgewick dev ended.')))
  })
  await download(origin + path)
  return { origin, time: performance.now() - start, stop: () => child.kill() && once(child, 'exit') }
}

/** How long each of some edits to a post takes to be served. */
export async function timeSaves(root, number, text = postFile(number)[1]) {
  const [path, [file]] = [postUrl(number), postFile(number)]
  const { origin, stop } = await startDev(root, {}, path)
  const saves = await repeat(15, async (round) => {
    await setTimeout(500)
    return milliseconds(async () => {
      writeSite({ [file]: `${text}\nEdit number ${round}.\n` }, root)
      while (!(await download(origin + path)).includes(`Edit number ${round}.`));
    })
  })
  await stop()
  writeSite({ [file]: text }, root)
  return saves
}

export async function editLoop(settings) {
  const number = settings.posts / 2
  const [root, path] = [blogFolder(settings.posts), postUrl(number)]
  const hugo = await buildTime('hugo', settings)

  const starts = await repeat(3, async () => {
    // Node's cache of compiled code is all that a start leaves for the next.
    const env = { NODE_COMPILE_CACHE: temporaryFolder() }
    return repeat(2, async () => {
      const { time, stop } = await startDev(root, env, path)
      await stop()
      return time
    })
  })
  for (const [at, label, target] of [
    [0, 'nothing cached', 0.6],
    [1, 'second start', 0.3],
  ]) {
    const time = median(starts.map((pair) => pair[at]))
    report(`edgewick dev to the first page, ${label}`, seconds(time) + times(time, hugo, 'Hugo'), `at most ${target} ×`)
  }

  const saves = await timeSaves(root, number)
  report(
    'Save a post, until it is served',
    `${median(saves).toFixed(0)} ms${times(median(saves), hugo, 'Hugo')}`,
    'at most 0.03 ×',
  )
}
