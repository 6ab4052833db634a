import { existsSync } from 'node:fs'
import { join, relative, resolve } from 'node:path'
import { SiteError } from '../../../src/errors.ts'
import type { Log } from '../../../src/log.ts'
import { deepCopy, deepMerge } from '../../../src/values/merge.ts'
import { toText } from '../../../src/values/text.ts'
import { entriesOf, type Hash, isKeyed, makeHash, toPlainHash } from '../../../src/values/types.ts'
import { isInside } from '../input/source-files.ts'
import { findConfigFile, readConfigFile } from './config-file.ts'
import { DEFAULT_CONFIG, PERMALINK_STYLES } from './defaults.ts'

export interface SiteOptions {
  /** The absolute path of the folder that the command was given. */
  root: string
  /** Absolute paths, each laid over the ones before. By default, the root's `_config.yml`. */
  configFiles?: string[]
  /** Settings from flags, laid over all files. */
  overrides?: Hash
  /** `JEKYLL_ENV`. */
  environment: string
}

export interface LoadedConfig {
  config: Hash
  /** Absolute paths, as are the rest. */
  files: string[]
  source: string
  destination: string
}

export function loadConfig({ root, configFiles, overrides = {} }: SiteOptions, log?: Log): LoadedConfig {
  if (!existsSync(root))
    throw new SiteError(`The folder ${root} does not exist.`, { remedy: "Give the site's folder." })
  const own = findConfigFile(root)
  const files = configFiles ?? (own === undefined ? [] : [join(root, own)])
  const layers = files.map((path) => {
    const file = isInside(root, path) ? relative(root, path) : path
    if (existsSync(path)) return readConfigFile(path, file, (problem) => log?.warn(problem))
    throw new SiteError('This configuration file does not exist.', {
      file,
      remedy: 'Correct the path given to --config.',
    })
  })
  // The folders stay out of the configuration: a bundle is the same on every machine.
  const { source, destination, ...config } = [...layers, overrides].reduce(deepMerge, deepCopy(DEFAULT_CONFIG))
  const sourceFolder = resolve(root, toText(source))
  if (!existsSync(sourceFolder)) {
    throw new SiteError(`The source folder ${sourceFolder} does not exist.`, {
      file: files[0],
      remedy: 'Correct "source".',
    })
  }
  return {
    config: normalize(config),
    files,
    source: sourceFolder,
    destination: resolve(root, toText(destination ?? '_site')),
  }
}

function listSetting(config: Hash, key: string): string[] {
  const value = config[key] ?? []
  if (Array.isArray(value)) return value.filter((item) => item !== null).map(toText)
  if (!isKeyed(value))
    return toText(value)
      .split(',')
      .map((item) => item.trim())
  throw new SiteError(`"${key}" is not a list.`, { file: '_config.yml', remedy: `Write it as "${key}: [one, two]".` })
}

function normalize(config: Hash): Hash {
  const written = Array.isArray(config.collections)
    ? config.collections.map((label) => [label, {}])
    : entriesOf(isKeyed(config.collections) ? config.collections : {})
  // A Map keeps their order, which is that of rendering, also when a label is a number such as 2024.
  const collections = new Map<string, unknown>([['posts', {}]])
  for (const [label, settings] of written) collections.set(toText(label), settings)
  const posts = toPlainHash(collections.get('posts'))
  const style = toText(config.permalink)
  collections.set('posts', {
    ...posts,
    output: true,
    permalink: posts.permalink ?? PERMALINK_STYLES.get(style) ?? style,
  })
  return {
    ...config,
    collections: makeHash([...collections]),
    // `gems` is the name from before Jekyll 3.5.
    plugins: listSetting(config, config.gems && !isKeyed(config.gems) ? 'gems' : 'plugins'),
    include: listSetting(config, 'include'),
    exclude: config.exclude === null ? null : listSetting(config, 'exclude'),
    keep_files: listSetting(config, 'keep_files'),
  }
}

/** Edgewick's own settings. */
export function ownSettings(config: Hash): Hash {
  return toPlainHash(config.edgewick)
}

/** A folder named in the configuration, as SourceFiles wants it. */
export function folderSetting(value: unknown): string {
  return toText(value)
    .split('/')
    .filter((name) => name !== '' && name !== '.')
    .join('/')
}
