import { readFileSync } from 'node:fs'
import type { Hash } from '../../../src/values/types.ts'
import type { SourceFiles } from '../../source/input/source-files.ts'
import type { SiteGems } from '../../source/themes/site-gems.ts'
import { pluginFilesIn, pluginFolders } from './folders.ts'

const UNREAD = /\{%-?\s*(raw|comment)\s*-?%\}.*?\{%-?\s*end\1\s*-?%\}/gs
/** A site that replaces one of these builds without its plugin too. */
const JEKYLLS_TAGS = /^(?:include|include_relative|highlight|link|post_url|raw|comment|gist|seo|avatar|feed_meta)$/

export const rubyTagsIn = (source: string): string[] =>
  Array.from(source.matchAll(/\bregister_tag[ (]+["':]([\w-]+)/g), ([, name]) => name as string)

/**
 * Outside the Gemfile's plugin group the gem github-pages only pins versions, and `bundle exec jekyll` runs the site's
 * plugins. Gives a tag of theirs that the site cannot be built without, if there is one.
 */
export function neededRubyTag(
  { files, config }: { files: SourceFiles; config: Hash },
  { gems }: SiteGems,
): string | undefined {
  if (gems.some(({ name, groups }) => name === 'github-pages' && groups.includes('jekyll_plugins'))) return undefined
  const tags = pluginFolders(files.root, config)
    .flatMap((folder) => pluginFilesIn(folder))
    .filter((path) => path.endsWith('.rb'))
    .flatMap((path) => rubyTagsIn(readFileSync(path, 'utf8')))
    .filter((name) => !JEKYLLS_TAGS.test(name))
  if (tags.length === 0) return undefined

  const call = new RegExp(`\\{%-?\\s*(${tags.join('|')})\\b`)
  const mayBeRendered = (path: string): boolean =>
    !/(?:^|\/)(?:\.|README|_plugins|_drafts|_site|node_modules|vendor)/.test(path)
  for (const path of files.walk('', mayBeRendered).filter((name) => /\.(?:md|markdown|html)$/.test(name))) {
    const tag = call.exec(readFileSync(files.absolute(path), 'utf8').replace(UNREAD, ''))?.[1]
    if (tag) return tag
  }
  return undefined
}
