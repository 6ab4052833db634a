import { readFileSync } from 'node:fs'
import { SiteError } from '../../src/errors.ts'
import { UTC } from '../../src/values/time.ts'
import { type Hash, isKeyed, toPlainHash } from '../../src/values/types.ts'
import { decodeText } from '../input/decode.ts'
import { parseYaml } from '../input/yaml.ts'

/** In the order in which Jekyll looks for them. */
export const CONFIG_FILE_NAMES = ['_config.yml', '_config.yaml']

/** `file` is the name that messages use. */
export function readConfigFile(path: string, file: string): Hash {
  const config = parseYaml(decodeText(readFileSync(path)), UTC, { file })
  if (config === null || isKeyed(config)) return toPlainHash(config)
  throw new SiteError('The configuration is not a list of keys and values.', {
    file,
    line: 1,
    remedy: 'Write each setting as "key: value".',
  })
}
