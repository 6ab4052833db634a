import { basename, dirname, sep } from 'node:path'
import type { Project } from '../../project/project.ts'
import { sassLoadPaths } from '../../project/sass/load-paths.ts'
import { whereabouts } from '../../source/input/real-path.ts'
import { isInside } from '../../source/input/source-files.ts'

const TOOL_FOLDER =
  /[/\\](?:\.git|\.hg|\.svn|\.edgewick|\.wrangler|\.jekyll-cache|\.sass-cache|\.venv|node_modules|vendor[/\\]bundle)$/
const BINDINGS_FILE = /^(?:wrangler\.(?:toml|jsonc?)|\.dev\.vars.*|\.env.*)$/
const SETTINGS_FILE = /^(?:_config\.\w+|Gemfile|Gemfile\.lock|gems\.rb|.*\.gemspec|package(?:-lock)?\.json)$/

/** Large or busy folders that are no part of the site. One that the configuration names is watched all the same. */
export function isIgnored(path: string, destination: string): boolean {
  return path === destination || TOOL_FOLDER.test(path)
}

/** The folders that a project's content comes from. Most lie in the first. */
export function foldersOf({ files, theme, config }: Project): string[] {
  const included = (config.include as string[]).map((path) => files.absolute(path))
  return [
    files.root,
    ...(theme?.isLocal ? [theme.files.root] : []),
    ...included.filter((path) => isInside(files.root, path)),
    // Packages are too many to watch, and Sass looks at those it uses with every bundle.
    ...sassLoadPaths(config, files.root).filter((path) => !path.split(sep).includes('node_modules')),
  ]
}

/** The files and folders that a project was set up from. */
export function settingsOf({ configFiles, pluginPaths }: Project): string[] {
  return [...configFiles, ...pluginPaths]
}

/** Whether a change calls for opening the project again, and not only for another bundle. */
export function changesSettings(path: string, project: Project): boolean {
  const { root, files, theme } = project
  const roots = [root, files.root, ...(theme ? [theme.files.root] : [])]
  const usesBindings = project.plugins.some(({ atRequestTime }) => atRequestTime)
  const settings = settingsOf(project).flatMap((setting) => [setting, whereabouts(setting)])
  return (
    (roots.includes(dirname(path)) && SETTINGS_FILE.test(basename(path))) ||
    (usesBindings && dirname(path) === root && BINDINGS_FILE.test(basename(path))) ||
    roots.some((folder) => isInside(path, folder)) ||
    settings.some((setting) => isInside(path, setting) || isInside(setting, path))
  )
}
