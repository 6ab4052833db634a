import { isAbsolute } from 'node:path'
import { deepMerge } from '../../../src/values/merge.ts'
import { toText } from '../../../src/values/text.ts'
import { type Hash, isPlainHash, wrapInArray } from '../../../src/values/types.ts'
import { readConfigFile } from '../config/config-file.ts'
import { DEFAULT_CONFIG } from '../config/defaults.ts'
import type { Theme } from './index.ts'

/** Beside Jekyll's defaults, these are for the site alone to set. */
const RESERVED = ['source', 'destination', 'gems', 'theme', 'remote_theme', 'edgewick']

const staysInSite = (path: unknown): boolean => !isAbsolute(toText(path)) && !/\.\.|[{[(]/.test(toText(path))

/** Lays the site's configuration over that of its theme. */
export function withThemeConfig(config: Hash, { name, files }: Theme): Hash {
  if (config.ignore_theme_config === true || !files.isFile('_config.yml')) return config
  const written = Object.entries(readConfigFile(files.absolute('_config.yml'), `${name}/_config.yml`))
  const own = Object.fromEntries(
    written.filter(([key]) => !Object.hasOwn(DEFAULT_CONFIG, key) && !RESERVED.includes(key)),
  )
  // A theme may not open the rest of the machine to its stylesheets.
  if (isPlainHash(own.sass) && own.sass.load_paths)
    own.sass.load_paths = wrapInArray(own.sass.load_paths).filter(staysInSite)
  return deepMerge(own, config)
}
