import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { setTimeout } from 'node:timers/promises'
import { postFile, postUrl } from '../support/blog.ts'
import { writeSite } from '../support/site.ts'
import { blogFolder } from './blogs.ts'
import { download, EDGEWICK, inTurns, median, milliseconds, repeat, report, seconds, times } from './measure.ts'

async function startDev([node, launcher], root, path) {
  const start = performance.now()
  const child = spawn(node, [launcher, 'dev', '--port', '0'], { cwd: root })
  const origin = await new Promise((resolve, reject) => {
    child.stdout.on('data', (text) => /http:\/\/[\w.]+:\d+/.test(text) && resolve(/http:\/\/[\w.]+:\d+/.exec(text)[0]))
    child.on('exit', () => reject(new Error('edgewick dev ended.')))
  })
  await download(origin + path)
  return { origin, time: performance.now() - start, stop: () => child.kill() && once(child, 'exit') }
}

/** How long each of some edits to a post takes to be served. */
export async function timeSaves(root, number, text = postFile(number)[1], command = EDGEWICK) {
  const [path, [file]] = [postUrl(number), postFile(number)]
  const { origin, stop } = await startDev(command, root, path)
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

export async function editLoop({ posts, release }) {
  const [number, root] = [posts / 2, blogFolder(posts)]
  const timeStart = async (command) => {
    const { time, stop } = await startDev(command, root, postUrl(number))
    await stop()
    return time
  }
  const [start, earlierStart] = await inTurns([EDGEWICK, release], 3, timeStart)
  report('edgewick dev to the first page', seconds(start) + times(start, earlierStart, 'the release'), 'at most 1 ×')

  const timeSave = async (command) => median(await timeSaves(root, number, undefined, command))
  const [save, earlierSave] = await inTurns([EDGEWICK, release], 3, timeSave)
  report(
    'Save a post, until it is served',
    `${save.toFixed(0)} ms${times(save, earlierSave, 'the release')}`,
    'at most 1 ×',
  )
}
