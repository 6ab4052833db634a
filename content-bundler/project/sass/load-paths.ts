import { globSync, statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { toText } from '../../../src/values/text.ts'
import { type Hash, isTruthy, toPlainHash, wrapInArray } from '../../../src/values/types.ts'
import { absoluteAsStored } from '../../source/input/names.ts'
import { isInside } from '../../source/input/source-files.ts'

/** Jekyll's reading of a path that may not leave the source: `/a` and `../a` both mean its folder `a`. */
function confine(source: string, path: string): string {
  return isInside(source, resolve(source, path)) ? resolve(source, path) : join(source, join('/', path))
}

/** The folders that `load_paths` and `sass_dir` name, in that order. Either may be a glob. */
export function sassLoadPaths(config: Hash, source: string): string[] {
  const options = toPlainHash(config.sass)
  const patterns = [
    ...wrapInArray(options.load_paths).map((path) => (isTruthy(config.safe) ? confine : resolve)(source, toText(path))),
    confine(source, toText(options.sass_dir) || '_sass'),
  ].map(absoluteAsStored)
  const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() === true
  // The source's own path may hold glob characters.
  const expand = (pattern: string): string[] =>
    globSync(isInside(source, pattern) ? `.${pattern.slice(source.length)}` : pattern, { cwd: source })
      .map((path) => resolve(source, path))
      .sort()
  return [...new Set(patterns.flatMap((path) => (isFolder(path) ? [path] : expand(path).filter(isFolder))))]
}
