import { extname } from '../../../src/values/paths.ts'
import { toText } from '../../../src/values/text.ts'
import type { Zone } from '../../../src/values/time.ts'
import { type Hash, toPlainHash } from '../../../src/values/types.ts'
import { withinLimit } from './data-size.ts'
import { parseJson } from './json.ts'
import { INPUT_LIMITS } from './limits.ts'
import type { SourceFiles } from './source-files.ts'
import { parseTable } from './table/index.ts'
import { parseYaml } from './yaml.ts'

export const DATA_EXTENSIONS = ['.yaml', '.yml', '.json', '.csv', '.tsv']

export function readDataFile(files: SourceFiles, file: string, zone: Zone, config: Hash): unknown {
  return withinLimit(parseDataFile(files, file, zone, config), INPUT_LIMITS.dataValues, file)
}

function parseDataFile(files: SourceFiles, file: string, zone: Zone, config: Hash): unknown {
  const kind = extname(file).slice(1).toLowerCase()
  if (kind === 'json') return parseJson(files.text(file), zone, file, files.warn)
  if (kind !== 'csv' && kind !== 'tsv') return parseYaml(files.text(file), zone, { file }, files.warn)
  const settings = toPlainHash(config[`${kind}_reader`])
  const text = files.text(file, toText(settings.encoding) || undefined)
  return parseTable(text, { file, settings, delimiter: kind === 'csv' ? ',' : '\t', warn: files.warn })
}
