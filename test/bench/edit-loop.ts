import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { setTimeout } from 'node:timers/promises'
import { postFile, postUrl } from '../support/blog.ts'
import { writeSite } from '../support/site.ts'
import { blogFolder } from './blogs.ts'
import { download, EDGEWICK, inTurns, milliseconds, report, seconds, times } from './measure.ts'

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

/** Starts `dev`. Each `save()` then edits a post, and gives the time until that is served. */
export async function startEditing(root, number, text = postFile(number)[1], command = EDGEWICK) {
  const [path, [file]] = [postUrl(number), postFile(number)]
  const { origin, stop } = await startDev(command, root, path)
  let count = 0
  return {
    async save() {
      const line = `Edit number ${++count}.`
      await setTimeout(500)
      return milliseconds(async () => {
        writeSite({ [file]: `${text}\n${line}\n` }, root)
        while (!(await download(origin + path)).includes(line));
      })
    },
    async stop() {
      await stop()
      writeSite({ [file]: text }, root)
    },
  }
}

export async function editLoop({ posts, release }) {
  const [number, root] = [posts / 2, blogFolder(posts)]
  const timeStart = async (command) => {
    const { time, stop } = await startDev(command, root, postUrl(number))
    await stop()
    return time
  }
  const [start, earlierStart] = await inTurns([EDGEWICK, release], 9, timeStart)
  report('edgewick dev to the first page', seconds(start) + times(start, earlierStart, 'the release'), 'at most 1 ×')

  // Each has its own copy of the blog, so that it does not follow the other's edits.
  const editors = [
    await startEditing(root, number),
    release && (await startEditing(blogFolder(posts, 'copy'), number, undefined, release)),
  ]
  const [save, earlierSave] = await inTurns(editors, 41, (editor) => editor.save())
  for (const editor of editors) await editor?.stop()
  const figure = `${save.toFixed(0)} ms${times(save, earlierSave, 'the release')}`
  report('Save a post, until it is served', figure, 'at most 1 ×')
}
