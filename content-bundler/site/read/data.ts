import { SiteError, toProblem } from '../../../src/errors.ts'
import { deepCopy, deepMerge } from '../../../src/values/merge.ts'
import { extname, joinPath, withoutExtension } from '../../../src/values/paths.ts'
import { type Hash, makeHash, toPlainHash } from '../../../src/values/types.ts'
import { folderSetting } from '../../source/config/load.ts'
import { DATA_EXTENSIONS, readDataFile } from '../../source/input/data-file.ts'
import type { SourceFiles } from '../../source/input/source-files.ts'
import type { Site } from '../model/site.ts'

/** The hashes that stand for folders. Their files are stored apart, so that a page loads only those it reads. */
export const dataFolders = new WeakSet<object>()

function keyOf(name: string): string {
  return name
    .replace(/[^\w\s-]+/g, '')
    .trim()
    .replace(/\s+/g, '_')
}

/** A file that cannot be read becomes its error, which fails the pages that use it. */
function readFile(site: Site, files: SourceFiles, file: string): unknown {
  try {
    return deepCopy(files.remember(file, 'data', () => readDataFile(files, file, site.zone, site.config)))
  } catch (error) {
    if (!(error instanceof SiteError)) throw error
    site.project.log.error(toProblem(error))
    return error
  }
}

function readFolder(site: Site, files: SourceFiles, folder: string): unknown {
  const entries = files.list(folder).filter(({ name }) => !name.startsWith('.'))
  // Jekyll reads extension by extension, and then the folders.
  const fromFiles = DATA_EXTENSIONS.flatMap((extension) =>
    entries
      .filter(({ name, isFolder }) => !isFolder && extname(name).toLowerCase() === extension)
      .map(({ name }): [string, unknown] => [
        keyOf(withoutExtension(name)),
        readFile(site, files, joinPath(folder, name)),
      ]),
  )
  const fromFolders = entries
    .filter(({ isFolder }) => isFolder)
    .map(({ name }): [string, unknown] => [keyOf(name), readFolder(site, files, joinPath(folder, name))])
  const data = makeHash([...fromFiles, ...fromFolders])
  dataFolders.add(data)
  return data
}

export function readData(site: Site): Hash {
  const { files, theme } = site.project
  const own = toPlainHash(readFolder(site, files, folderSetting(site.config.data_dir)))
  return theme?.bringsData ? deepMerge(toPlainHash(readFolder(site, theme.files, '_data')), own) : own
}
