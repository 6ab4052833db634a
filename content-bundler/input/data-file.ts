import { parse } from 'csv-parse/sync'
import { messageOf, SiteError } from '../../src/errors.ts'
import { extname } from '../../src/values/paths.ts'
import type { Zone } from '../../src/values/time.ts'
import { type Hash, makeHash } from '../../src/values/types.ts'
import { parseYaml } from './yaml.ts'

export const DATA_EXTENSIONS = ['.yaml', '.yml', '.json', '.csv', '.tsv']

export function parseDataFile(text: string, file: string, zone: Zone, _config: Hash): unknown {
  const extension = extname(file).toLowerCase()
  if (extension === '.csv' || extension === '.tsv') return parseTable(text, file, extension === '.csv' ? ',' : '\t')
  // Jekyll reads JSON with its YAML parser too, which keeps 2.0 a float and numeric keys in their order.
  return parseYaml(text, zone, { file })
}

function parseTable(text: string, file: string, delimiter: string): unknown {
  try {
    const cast = (value: string, { quoting }: { quoting: boolean }): string | null =>
      value === '' && !quoting ? null : value
    const [header = [], ...rows] = parse(text, { delimiter, cast, relax_column_count: true, skip_empty_lines: true })
    return rows.map((row) => makeHash(header.map((name, column) => [name, row[column] ?? null])))
  } catch (error) {
    throw new SiteError(`The table cannot be read: ${messageOf(error)}`, { file, remedy: 'Check its quotes.' })
  }
}
