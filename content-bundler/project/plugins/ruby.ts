import { existsSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Problem } from '../../../src/errors.ts'
import type { Log } from '../../../src/log.ts'
import { withoutExtension } from '../../../src/values/paths.ts'
import { isTruthy } from '../../../src/values/types.ts'
import { foldersAbove } from '../../source/input/folders-above.ts'
import { isTooling } from '../../source/themes/tooling-gems.ts'
import { ADVICE } from '../builtins/advice.ts'
import { hasBuiltin } from '../builtins/index.ts'
import type { LoadedRuby, RubyRequest } from '../ruby/index.ts'
import { shownPath } from './compile.ts'
import { isScript } from './folders.ts'
import type { LeftOutPlugins } from './left-out.ts'
import { chooseRuby } from './ruby-choice.ts'

export interface PluginSources
  extends Pick<RubyRequest, 'root' | 'files' | 'config' | 'destination' | 'environment' | 'builder' | 'theme'> {
  /** The plugins are loaded only to list their commands. */
  isForCommands?: boolean
}

interface Wanted {
  folders: string[]
  /** The absolute paths of the files in those, in order. */
  allFiles: string[]
  gems: string[]
}

function portingGuide(): string {
  const guides = foldersAbove(import.meta.filename).map((folder) => join(folder, 'docs', 'plugins.md'))
  const guide = guides.find(existsSync)
  return `${guide ? pathToFileURL(guide).href : 'docs/plugins.md'}#porting-a-ruby-plugin`
}

/** An npm package that is not installed yet must not be mistaken for a gem of its name. */
function mayBeGem(name: string, root: string): boolean {
  const manifest = join(root, 'package.json')
  return /^\w[\w./-]*$/.test(name) && !(existsSync(manifest) && readFileSync(manifest, 'utf8').includes(`"${name}":`))
}

/** Loads nothing, not even the code for it, unless the site has Ruby that may run. */
export async function loadRubyPlugins(
  sources: PluginSources,
  { folders, allFiles, gems }: Wanted,
  leftOut: LeftOutPlugins,
  log: Log,
): Promise<LoadedRuby | undefined> {
  const { root, files, config, builder } = sources
  const choice = chooseRuby(config, builder)
  // A site that is moving keeps each Ruby plugin beside its port, so that Jekyll can still build it.
  const ports = isTruthy(config.safe) ? [] : allFiles.filter(isScript).map(withoutExtension)
  const rubyFiles = allFiles.filter((path) => path.endsWith('.rb') && !ports.includes(withoutExtension(path)))
  const unported = gems.filter((name) => !ports.some((port) => basename(port) === name))
  const gemNames = choice.runtime ? unported.filter((name) => mayBeGem(name, root)) : []

  const leaveOutGem = (name: string, whyMissing?: string): void => {
    const message = `The plugin ${name} has no equivalent in Edgewick, and is left out. ${whyMissing ?? ''}`.trim()
    const remedy =
      ADVICE.get(name) ?? `Install it if it is an npm package or a gem. To port a gem, see ${portingGuide()}`
    leftOut.add({ name, problem: { message, remedy }, isNeeded: whyMissing !== undefined })
  }
  for (const name of unported) if (!gemNames.includes(name)) leaveOutGem(name)
  if (!choice.runtime) {
    const message = `This plugin is in Ruby, and is left out, because ${choice.reason}.`
    const remedy = `${choice.remedy} To port it, see ${portingGuide()}`
    for (const file of rubyFiles.map((path) => shownPath(files.root, path))) {
      leftOut.add({ name: file, problem: { file, message, remedy }, isNeeded: false })
    }
    return undefined
  }
  if (gemNames.length + rubyFiles.length === 0) return undefined

  const { loadRuby } = await import('../ruby/index.ts')
  return loadRuby({
    ...sources,
    ...{ runtime: choice.runtime, folders, rubyFiles, gemNames, runsHooks: !sources.isForCommands, log },
    // The other tooling is libraries, which plugins use.
    isBuiltIn: (name) => hasBuiltin(name) || (isTooling(name) && /^jekyll-|proofer/.test(name)),
    onMissingGem: leaveOutGem,
    leaveOut: (name: string, problem: Problem) =>
      leftOut.add({ name, problem: { ...problem, remedy: ADVICE.get(name) ?? problem.remedy }, isNeeded: true }),
  })
}
