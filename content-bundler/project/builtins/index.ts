import { extname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { PluginSetup } from '../../../src/api/types.ts'
import { BUILTINS } from '../../../src/builtins/index.ts'
import { enginePath } from '../engine-path.ts'
import type { LoadedPlugin } from '../loaded-plugin.ts'
import coffeescript from './coffeescript.ts'
import githubEditLink from './github-edit-link.ts'
import githubMetadata from './github-metadata.ts'

const moduleOf = (name: string): string => join(import.meta.dirname, name + extname(import.meta.filename))

/** The built-in plugins that need Node, by the name of their gem. */
const BUNDLER_BUILTINS: Record<string, LoadedPlugin[]> = {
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
}

/** Those that are loaded only for a site that names them. Most have a half that renders, in src/builtins. */
const MODULES: Record<string, string> = {
  'jekyll-asciidoc': 'asciidoc/index',
  'jekyll-last-modified-at': 'last-modified-at',
  'jekyll-multiple-languages-plugin': 'multiple-languages',
  'jekyll-paginate-v2': 'paginate-v2/index',
  'jekyll-postfiles': 'postfiles',
  'jekyll-timeago': 'timeago-translations',
}

const setupOf = async (module: string): Promise<PluginSetup> => (await import(pathToFileURL(module).href)).default

export const hasBuiltin = (name: string): boolean =>
  [BUNDLER_BUILTINS, MODULES, BUILTINS].some((table) => Object.hasOwn(table, name))

/** The plugins that stand in for a gem. Gives nothing if it is not built in. */
export async function loadBuiltin(name: string): Promise<LoadedPlugin[] | undefined> {
  if (Object.hasOwn(BUNDLER_BUILTINS, name)) return BUNDLER_BUILTINS[name]
  const halves: LoadedPlugin[] = []
  if (Object.hasOwn(MODULES, name)) halves.push({ name, setup: await setupOf(moduleOf(MODULES[name] as string)) })
  if (Object.hasOwn(BUILTINS, name)) {
    const module = enginePath(`builtins/${BUILTINS[name]}`)
    halves.push({ name, module, setup: await setupOf(module) })
  }
  return halves.length > 0 ? halves : undefined
}
