import { basename, withoutExtension } from '../../../src/values/paths.ts'
import type { Warn } from '../../source/input/warn.ts'

/** What people take for data files, and Jekyll does not read. */
const OTHER_FORMATS = /\.(?:xlsx?|ods|numbers|toml|(?:ya?ml|json|[ct]sv)\.txt)$/i

/** Jekyll keeps only ASCII letters, digits, "_" and "-". */
export function keyOf(name: string): string {
  return name
    .replace(/[^\w\s-]+/g, '')
    .trim()
    .replace(/\s+/g, '_')
}

/** Warns of the files and folders in one folder that templates cannot find under their names. */
export function checkDataNames(read: { key: string; path: string }[], allFiles: string[], warn: Warn): void {
  const winners = new Map(read.map(({ key, path }) => [key, path]))
  const remedy = 'Give it a name of its own, in the letters a to z, digits, "_" and "-".'
  for (const { key, path: file } of read) {
    if (winners.get(key) !== file) {
      warn({ file, message: `This is left out, as in Jekyll: ${winners.get(key)} has the same key, "${key}".`, remedy })
    } else if (/(?!\w)[\p{L}\p{M}]/u.test(basename(file))) {
      warn({ file, message: `Its key in site.data is "${key}", as in Jekyll, which drops the other letters.`, remedy })
    }
  }
  for (const file of allFiles) {
    if (!OTHER_FORMATS.test(file) || winners.has(keyOf(withoutExtension(basename(file))))) continue
    warn({ file, message: 'This is not read as data.', remedy: 'Save it as .yml, .json, .csv or .tsv.' })
  }
}
