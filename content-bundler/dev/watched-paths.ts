import { basename, dirname, join, resolve } from 'node:path'
import { toText } from '../../src/values/text.ts'
import { toPlainHash, wrapInArray } from '../../src/values/types.ts'
import { isInside } from '../input/source-files.ts'
import type { Project } from '../project.ts'

const TOOL_FOLDER =
  /[/\\](?:\.git|\.hg|\.svn|\.edgewick|\.wrangler|\.jekyll-cache|\.sass-cache|\.venv|node_modules|vendor[/\\]bundle)$/
const SETTINGS_FILE = /^(?:_config\.\w+|Gemfile|Gemfile\.lock|gems\.rb|.*\.gemspec|package(?:-lock)?\.json)$/

/** Large or busy folders that are no part of the site. One that the configuration names is watched all the same. */
export function isIgnored(path: string, destination: string): boolean {
  return path === destination || TOOL_FOLDER.test(path)
}

/** The folders that a project's content comes from. Most lie in the first. */
export function foldersOf({ files, theme, config }: Project): string[] {
  const sass = toPlainHash(config.sass)
  const named = [config.include, sass.sass_dir, sass.load_paths].flatMap(wrapInArray)
  return [files.root, ...(theme ? [theme.files.root] : []), ...named.map((path) => resolve(files.root, toText(path)))]
}

/** The files that a project was set up from. */
export function settingsOf({ configFiles }: Project): string[] {
  return configFiles
}

/** Whether a change calls for opening the project again, and not only for another bundle. */
export function changesSettings(path: string, project: Project): boolean {
  const { root, files, theme, config } = project
  const roots = [root, files.root, ...(theme ? [theme.files.root] : [])]
  const pluginFolders = wrapInArray(config.plugins_dir).map((folder) => join(files.root, toText(folder)))
  return (
    (roots.includes(dirname(path)) && SETTINGS_FILE.test(basename(path))) ||
    pluginFolders.some((folder) => isInside(folder, path)) ||
    [...roots, ...pluginFolders, ...settingsOf(project)].some((setting) => isInside(path, setting))
  )
}
