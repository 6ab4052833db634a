import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { compareStrings } from '../../../src/values/strings.ts'
import { toText } from '../../../src/values/text.ts'
import { type Hash, wrapInArray } from '../../../src/values/types.ts'
import { isInside } from '../../source/input/source-files.ts'

/** The absolute paths of `plugins_dir`. They may lie outside the source, but cannot hold it. */
export function pluginFolders(source: string, config: Hash): string[] {
  const folders = wrapInArray(config.plugins_dir).map((folder) => resolve(source, toText(folder)))
  return [...new Set(folders)].filter((folder) => !isInside(folder, source))
}

/** The real paths of the files in and below a folder, in Jekyll's order of loading. */
export function pluginFilesIn(folder: string, above: string[] = []): string[] {
  const stats = statSync(folder, { throwIfNoEntry: false })
  if (!stats) return []
  const real = realpathSync(folder)
  if (!stats.isDirectory()) return [real]
  if (above.includes(real)) return []
  return readdirSync(real)
    .filter((name) => !name.startsWith('.') && name !== 'node_modules')
    .sort(compareStrings)
    .flatMap((name) => pluginFilesIn(join(real, name), [...above, real]))
}

export function isScript(path: string): boolean {
  return /\.[cm]?[jt]s$/.test(path) && !/\.(?:d|test|spec)\.\w+$/.test(path)
}

/** Marks a file as a plugin even if another plugin imports something from it. */
export function callsDefinePlugin(path: string): boolean {
  return /\bdefault\s+definePlugin\b/.test(readFileSync(path, 'utf8'))
}

/** Asked of the text, because a script that a Ruby plugin used to run must not be run to find out. */
export function hasDefaultExport(path: string): boolean {
  return /\bexport\s*(?:default\b|\{[^}]*\bdefault\b)|\bmodule\.exports\s*=/.test(readFileSync(path, 'utf8'))
}
