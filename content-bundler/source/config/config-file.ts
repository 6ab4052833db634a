import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { SiteError } from '../../../src/errors.ts'
import { UTC } from '../../../src/values/time.ts'
import { type Hash, isKeyed, toPlainHash } from '../../../src/values/types.ts'
import { withinLimit } from '../input/data-size.ts'
import { decodeText } from '../input/decode.ts'
import { INPUT_LIMITS } from '../input/limits.ts'
import { namesIn } from '../input/names.ts'
import { readBytes } from '../input/read-bytes.ts'
import { parseToml } from '../input/toml.ts'
import type { Warn } from '../input/warn.ts'
import { parseYaml } from '../input/yaml.ts'

/** In the order in which Jekyll looks for them. */
export const CONFIG_FILE_NAMES = ['_config.yml', '_config.yaml', '_config.toml']

/** The name of the folder's configuration file. Its extension may be in upper case. */
export function findConfigFile(folder: string): string | undefined {
  const names = namesIn(folder).filter((name) => name.startsWith('_config.'))
  return (
    CONFIG_FILE_NAMES.find((usual) => existsSync(join(folder, usual))) ??
    names.find((name) => CONFIG_FILE_NAMES.includes(name.toLowerCase()))
  )
}

/** The setting applies to the file that holds it, so it is looked for before the file is decoded. */
const ENCODING_SETTING = /^encoding *[:=] *["']?([\w|:-]+)/m

/** `file` is the name that messages use. */
export function readConfigFile(path: string, file: string, warn?: Warn): Hash {
  const bytes = readBytes(path, file, INPUT_LIMITS.configSize)
  const text = decodeText(bytes, { file, warn, encoding: ENCODING_SETTING.exec(bytes.toString('latin1'))?.[1] })
  const config = /\.toml$/i.test(path) ? parseToml(text, file) : parseYaml(text, UTC, { file }, warn)
  if (config === null || isKeyed(config)) return withinLimit(toPlainHash(config), INPUT_LIMITS.settingValues, file)
  throw new SiteError('The configuration is not a list of keys and values.', {
    file,
    line: 1,
    remedy: 'Write each setting as "key: value".',
  })
}
