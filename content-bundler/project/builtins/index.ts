import { extname, join } from 'node:path'
import type { LoadedPlugin } from '../loaded-plugin.ts'
import coffeescript from './coffeescript.ts'
import githubEditLink from './github-edit-link.ts'
import githubMetadata from './github-metadata.ts'

const moduleOf = (name: string): string => join(import.meta.dirname, name + extname(import.meta.filename))

/** The built-in plugins that need Node, by the name of their gem. */
export const BUNDLER_BUILTINS: Record<string, LoadedPlugin[]> = {
  'jekyll-coffeescript': [{ name: 'jekyll-coffeescript', setup: coffeescript }],
  'jekyll-github-metadata': [
    { name: 'jekyll-github-metadata', setup: githubMetadata },
    { name: 'github-edit-link', setup: githubEditLink, module: moduleOf('github-edit-link') },
  ],
  // Edgewick does the work of these whether or not a site names them.
  'github-pages': [],
  'jekyll-commonmark': [],
  'jekyll-commonmark-ghpages': [],
  'jekyll-remote-theme': [],
  'jekyll-sass-converter': [],
  'jekyll-watch': [],
}
