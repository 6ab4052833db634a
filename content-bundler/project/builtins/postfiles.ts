import type { Plugin } from '../../../src/api/index.ts'
import { dirname, joinPath } from '../../../src/values/paths.ts'
import { filesBelow } from './support.ts'

const DATED_FILE = /(?:^|\/)\d{2,4}-\d{1,2}-\d{1,2}-[^/]*\.[^./]+$/

/** jekyll-postfiles: the files in a post's own folder are published beside its page. */
export default function postfiles(plugin: Plugin): void {
  plugin.generator((site) => {
    const known = new Map<string, string[]>()
    const added = new Set<string>()
    for (const post of site.posts) {
      const folder = dirname(post.file)
      if (folder === '_posts' || folder === '_drafts') continue
      const names = known.get(folder) ?? filesBelow(site, folder).filter((name) => !DATED_FILE.test(name))
      known.set(folder, names)
      for (const name of names) {
        const [file, path] = [joinPath(folder, name), joinPath(dirname(post.outputPath), name)]
        // Posts that share a folder may also share the folder of their pages.
        if (file === post.file || added.has(`${file}\n${path}`)) continue
        added.add(`${file}\n${path}`)
        site.addFile({ path, file })
      }
    }
  })
}
