import { existsSync, statSync } from 'node:fs'
import { join } from 'node:path'
import type { Plugin } from '../../../src/api/index.ts'
import { type History, historyReader } from './git-history.ts'

/** The half of jekyll-last-modified-at that finds the times. Its tag is in src/builtins. */
export default function lastModifiedAt(plugin: Plugin): void {
  const readHistory = historyReader()
  let history: History | undefined

  plugin.hook('site', 'pre_read', async ({ source }) => {
    const last = history
    history = await readHistory(source)
    if (history.isShallow && history !== last) {
      plugin.log.warn(
        'This is a shallow clone, so older files get the date of its oldest commit. Run "git fetch --unshallow", or give actions/checkout "fetch-depth: 0".',
      )
    }
  })

  plugin.hook(
    ['pages', 'documents'],
    'post_init',
    ({ file, data, collection, generated }, { source }) => {
      const path = join(source, file)
      // Most generated pages have no file, and an autopage's is its layout.
      if (generated && (!existsSync(path) || file.startsWith('_layouts/'))) return
      const time = history?.times.get(file.normalize()) ?? timeOnDisk(path)
      if (time === undefined) return
      // As in the gem, a document's own front matter wins, and a page's does not. The tag always gives the file's time.
      const isOverruled = collection !== undefined && data.last_modified_at !== undefined
      data[isOverruled ? 'file_modified_at' : 'last_modified_at'] = time
    },
    { priority: 'high' },
  )
}

/** A theme's page is not in the source. */
function timeOnDisk(path: string): Date | undefined {
  const stats = statSync(path, { throwIfNoEntry: false })
  return stats && new Date(Math.floor(stats.mtimeMs / 1000) * 1000)
}
