import { realpathSync } from 'node:fs'
import type { SiteSettings } from '../../src/api/types.ts'
import type { Builder } from '../../src/builder.ts'
import { SiteError } from '../../src/errors.ts'
import type { Log } from '../../src/log.ts'
import type { Registry } from '../../src/plugin/registry.ts'
import { parseTime } from '../../src/values/parse-time.ts'
import { toText } from '../../src/values/text.ts'
import type { Time, Zone } from '../../src/values/time.ts'
import { type Hash, isTruthy } from '../../src/values/types.ts'
import { loadConfig, type SiteOptions } from '../source/config/load.ts'
import { SourceFiles } from '../source/input/source-files.ts'
import { Shelf } from '../source/shelf.ts'
import { resolveDependencies, type Theme } from '../source/themes/index.ts'
import { chooseBuilder, describeChoice } from './choose-builder.ts'
import { KeptWork } from './kept-work/index.ts'
import type { LoadedPlugin } from './loaded-plugin.ts'
import type { LeftOutPlugins } from './plugins/left-out.ts'
import { loadPlugins } from './plugins/load.ts'
import { type SetUp, setUpPlugins } from './plugins/set-up.ts'
import type { Ruby } from './ruby/index.ts'
import { sassPlugin } from './sass/index.ts'
import { zoneOf } from './time-zone.ts'

/** A site's setting: all that stays the same while its content is edited. */
export interface Project {
  /** Absolute paths. */
  root: string
  destination: string
  configFiles: string[]
  files: SourceFiles
  builder: Builder
  /** A sentence that says which builder that is, and why. */
  builderChoice: string
  config: Hash
  environment: string
  zone: Zone
  theme?: Theme
  plugins: LoadedPlugin[]
  /** The plugin folders, and each file that the site's plugins are made of. A change there calls for a new project. */
  pluginPaths: string[]
  /** Present if the site has Ruby plugins that run. */
  ruby?: Ruby
  leftOut: LeftOutPlugins
  registry: Registry
  /** Present for a command that may use, and keep, the work of other runs. */
  keptWork?: KeptWork
  /** Present for a command that makes one bundle and ends. Nothing is ever taken off it. */
  shelf?: Shelf
  /** It took the place of another, in `dev`. */
  isReload: boolean
  log: Log
}

export interface ProjectOptions extends SiteOptions {
  /** Plugins beside those that the site has, for `edgewick/testing`. */
  plugins?: LoadedPlugin[]
  /** For a command that makes one bundle for a deployed Worker. */
  usesDisk?: boolean
}

/** `previous` is the project that this one replaces in `dev`. It stays usable if this one fails to open. */
export async function openProject(options: ProjectOptions, log: Log, previous?: Project): Promise<Project> {
  if (previous) {
    for (const owner of ['site', 'loader']) {
      await previous.registry.hooks.trigger([owner], 'pre_reload', settingsOf(previous))
    }
  }
  const { source, destination, files: configFiles, config: written } = loadConfig(options, log)
  const { environment } = options
  const root = realpathSync(options.root)
  const files = new SourceFiles(source, log, written.encoding)
  const choice = await chooseBuilder({ root, files, config: written })
  const { builder } = choice
  log.debug(describeChoice(choice))
  const site = { root, files, environment, builder }
  const { config, theme } = await resolveDependencies(written, site, log)
  const sources = { ...site, config, destination, theme }
  const { plugins: own, paths: pluginPaths, ruby, leftOut } = await loadPlugins(sources, log)

  const settings = settingsOf({ files, config, environment })
  const keptWork = options.usesDisk && !isTruthy(config.disable_disk_cache) ? new KeptWork(root, log) : undefined
  const loaded = [sassPlugin({ files, theme, builder, keptWork }), ...own, ...(options.plugins ?? [])]
  const setUp = async (): Promise<SetUp> => {
    const done = await setUpPlugins(loaded, { root, settings, log }, previous)
    if (previous) await done.registry.hooks.trigger(['loader'], 'post_reload', settings)
    return done
  }
  const { plugins, registry } = await setUp().catch((error) => {
    ruby?.close()
    throw error
  })
  previous?.ruby?.close()
  return {
    root,
    destination,
    configFiles,
    files,
    builder,
    builderChoice: describeChoice(choice),
    config,
    environment,
    zone: zoneOf(config, log),
    theme,
    plugins,
    pluginPaths,
    ruby,
    leftOut,
    registry,
    keptWork,
    shelf: options.usesDisk ? new Shelf() : undefined,
    isReload: previous !== undefined,
    log,
  }
}

export function settingsOf({
  files,
  config,
  environment,
}: Pick<Project, 'files' | 'config' | 'environment'>): SiteSettings {
  return { source: files.root, config, environment }
}

/** `time:` in the configuration, which freezes the clock. */
export function frozenTime({ config, zone }: Project): Time | undefined {
  if (!isTruthy(config.time)) return undefined
  const time = parseTime(toText(config.time), zone, zone.at(Date.now()))
  if (time) return zone.localize(time)
  throw new SiteError(`"${toText(config.time)}" is not a time.`, {
    file: '_config.yml',
    remedy: 'Write it as "time: 2024-12-31 18:30:00 +0000".',
  })
}
