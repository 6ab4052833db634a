import { SiteError, toProblem } from '../../../src/errors.ts'
import { deepCopy, deepMerge } from '../../../src/values/merge.ts'
import { basename, extname, joinPath, withoutExtension } from '../../../src/values/paths.ts'
import { type Hash, makeHash, toPlainHash } from '../../../src/values/types.ts'
import { folderSetting } from '../../source/config/load.ts'
import { DATA_EXTENSIONS, readDataFile } from '../../source/input/data-file.ts'
import type { Entry, SourceFiles } from '../../source/input/source-files.ts'
import type { Site } from '../model/site.ts'
import { checkDataNames, keyOf } from './data-names.ts'

/** The hashes that stand for folders. Their files are stored apart, so that a page loads only those it reads. */
export const dataFolders = new WeakSet<object>()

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
  const pathOf = ({ name }: Entry): string => joinPath(folder, name)
  const allFiles = entries.filter(({ isFolder }) => !isFolder).map(pathOf)
  const folders = entries.filter(({ isFolder }) => isFolder).map(pathOf)
  // Jekyll reads extension by extension, and then the folders.
  const dataFiles = DATA_EXTENSIONS.flatMap((extension) =>
    allFiles.filter((path) => extname(path).toLowerCase() === extension),
  )
  const read = [
    ...dataFiles.map((path) => ({
      path,
      key: keyOf(withoutExtension(basename(path))),
      value: readFile(site, files, path),
    })),
    ...folders.map((path) => ({ path, key: keyOf(basename(path)), value: readFolder(site, files, path) })),
  ]
  checkDataNames(read, allFiles, files.warn)
  const data = makeHash(read.map(({ key, value }) => [key, value]))
  dataFolders.add(data)
  return data
}

export function readData(site: Site): Hash {
  const { files, theme } = site.project
  const own = toPlainHash(readFolder(site, files, files.asStored(folderSetting(site.config.data_dir))))
  return theme?.bringsData ? deepMerge(toPlainHash(readFolder(site, theme.files, '_data')), own) : own
}
