import { realpathSync } from 'node:fs'
import { locate, SiteError } from '../src/errors.ts'
import type { Log } from '../src/log.ts'
import { Registry } from '../src/plugin/registry.ts'
import { parseTime } from '../src/values/parse-time.ts'
import { toText } from '../src/values/text.ts'
import { type Time, Zone } from '../src/values/time.ts'
import type { Hash } from '../src/values/types.ts'
import { loadConfig, type SiteOptions } from './config/load.ts'
import { SourceFiles } from './input/source-files.ts'
import { type LoadedPlugin, loadPlugins } from './plugins/load.ts'
import { sassPlugin } from './sass/index.ts'
import { resolveDependencies, type Theme } from './themes/index.ts'

/** A site's setting: all that stays the same while its content is edited. */
export interface Project {
  /** Absolute paths. */
  root: string
  destination: string
  configFiles: string[]
  files: SourceFiles
  config: Hash
  environment: string
  zone: Zone
  theme?: Theme
  plugins: LoadedPlugin[]
  registry: Registry
  log: Log
}

export async function openProject(options: SiteOptions, log: Log): Promise<Project> {
  const { source, destination, files: configFiles, config: written } = loadConfig(options)
  const root = realpathSync(options.root)
  const files = new SourceFiles(source, log)
  const { config, theme } = await resolveDependencies(written, { root, files }, log)
  const plugins = [sassPlugin(files, theme), ...(await loadPlugins({ root, files, config }, log))]
  const registry = await Registry.setUp(plugins, config, log)
  const { environment } = options
  return {
    root,
    destination,
    configFiles,
    files,
    config,
    environment,
    zone: zoneOf(config),
    theme,
    plugins,
    registry,
    log,
  }
}

function zoneOf(config: Hash): Zone {
  const zone = new Zone(toText(config.timezone) || 'UTC')
  try {
    zone.at(0)
    return zone
  } catch (error) {
    throw locate(error, { file: '_config.yml' })
  }
}

/** `time:` in the configuration, which freezes the clock. */
export function frozenTime({ config, zone }: Project): Time | undefined {
  if (config.time === null || config.time === undefined) return undefined
  const time = parseTime(toText(config.time), zone, zone.at(Date.now()))
  if (time) return zone.localize(time)
  throw new SiteError(`"${toText(config.time)}" is not a time.`, {
    file: '_config.yml',
    remedy: 'Write it as "time: 2024-12-31 18:30:00 +0000".',
  })
}
