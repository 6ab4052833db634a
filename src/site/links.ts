import { type LinkTarget, linkKey } from '../bundle/format.ts'
import type { BundleReader } from '../bundle/reader.ts'
import { basename, dirname, joinPath, withoutExtension } from '../values/paths.ts'

function targets(reader: BundleReader, path: string): LinkTarget[] {
  return reader.lookUp(reader.manifest.links, linkKey(path)) ?? []
}

/** The path may lack its extension, and a folder's stands for its index. */
export function findFile(reader: BundleReader, written: string): LinkTarget | undefined {
  const path = written.trim().replace(/^\.$/, '/').replace(/\/$/, '/index').replace(/^\//, '').normalize()
  const exact = targets(reader, path).find(([file]) => file === path)
  return exact ?? targets(reader, `${path}.*`).find(([file]) => withoutExtension(file) === path)
}

/** `21-5-6-tea` is `2021-05-06-tea`. */
function withFullDate(name: string): string {
  return name.replace(/^(\d+)-(\d+)-(\d+)/, (_, year: string, month: string, day: string) =>
    [year.padStart(4, '20'), month.padStart(2, '0'), day.padStart(2, '0')].join('-'),
  )
}

/** The name's folder may stand inside `_posts` or around it. Failing both, Jekyll goes by the date and slug alone. */
export function findPost(reader: BundleReader, written: string): LinkTarget | undefined {
  const name = written.replace(/^\//, '').normalize()
  const posts = [name, withFullDate(basename(name))]
    .flatMap((spelling) => targets(reader, `${spelling}.*`))
    .filter(([file]) => /(?:^|\/)_(?:posts|drafts)\//.test(file))
  const places = [joinPath('_posts', name), joinPath(dirname(name), '_posts', basename(name))]
  return posts.find(([file]) => places.includes(withoutExtension(file))) ?? posts[0]
}
