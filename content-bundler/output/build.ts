import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { trigger } from '../../src/chain/render.ts'
import { locate, toProblem } from '../../src/errors.ts'
import type { Bundle } from '../bundler.ts'
import { LocalRenderer } from '../local-renderer.ts'
import { assertSafeDestination, removeObsolete } from './destination.ts'

/** Writes the static site, and gives the number of files. A page that fails is logged, and the rest goes on. */
export async function buildSite(
  { project, editions: [edition], blobs }: Bundle,
  progress: (done: number, total: number) => void,
): Promise<number> {
  const { destination, plugins, log } = project
  assertSafeDestination(project)
  const orderOf = (output: (typeof outputs)[number]): number => ('listing' in output ? output.listing.id : -1)
  const outputs = [...edition.outputs.values()]
  // In the order of rendering, a page finds the documents that it reads already converted.
  outputs.sort((left, right) => orderOf(left) - orderOf(right))
  await removeObsolete(project, new Set(outputs.map(({ path }) => path)))

  const renderer = await LocalRenderer.open(edition.manifest, blobs, plugins, log)
  let written = 0
  for (const [index, output] of outputs.entries()) {
    const target = destination + output.path
    try {
      mkdirSync(dirname(target), { recursive: true })
      if ('static' in output) copyFileSync(output.static.source, target)
      else {
        const view = await renderer.visit().render(output.listing.id)
        writeFileSync(target, view.page.output)
        await trigger(view, 'post_write')
      }
      written++
    } catch (error) {
      log.error(toProblem(locate(error, { file: output.file })))
    }
    progress(index + 1, outputs.length)
  }
  return written
}
