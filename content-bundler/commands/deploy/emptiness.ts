import type { Problem } from '../../../src/errors.ts'
import { extname, isHtmlExtension } from '../../../src/values/paths.ts'
import type { Bundle } from '../../bundler.ts'

/** A feed with no posts, or a theme's styles, do not make a site. A plugin of the site's own may serve anything. */
export function emptiness({ project: { files, plugins }, editions }: Bundle): Problem[] {
  const hasContent = editions.some(({ outputs }) =>
    [...outputs.values()].some(({ file, path }) => isHtmlExtension(extname(path)) || files.isFile(file)),
  )
  if (hasContent || plugins.some(({ file }) => file !== undefined)) return []
  const remedy = 'Run the command in the folder of the site, or start one with "edgewick new".'
  return [{ message: `There is no page or file to publish in ${files.root}.`, remedy }]
}
