import { existsSync, lstatSync, readdirSync, rmdirSync, rmSync } from 'node:fs'
import { join, relative, sep } from 'node:path'
import { SiteError } from '../../../src/errors.ts'
import { toText } from '../../../src/values/text.ts'
import { toPlainHash, wrapInArray } from '../../../src/values/types.ts'
import type { Project } from '../../project/project.ts'
import { foldersAbove } from '../../source/input/folders-above.ts'
import { whereabouts } from '../../source/input/real-path.ts'
import { isInside } from '../../source/input/source-files.ts'

const REMEDY = 'Choose a folder of its own, such as _site.'

function contentFolders({ root, files, config, theme }: Project): string[] {
  const collections = Object.entries(toPlainHash(config.collections)).flatMap(([label, metadata]) =>
    [`_${label}`, toPlainHash(metadata).drafts_dir ?? '_drafts'].map((name) =>
      join(toText(config.collections_dir), toText(name)),
    ),
  )
  const named = [config.layouts_dir, config.includes_dir, config.data_dir, config.plugins_dir]
  const folders = [...collections, ...named.flatMap(wrapInArray), toPlainHash(config.sass).sass_dir ?? '_sass']
  return (
    [...folders.map((folder) => join(files.root, toText(folder))), join(root, '.git')]
      .concat(theme && !isInside(theme.files.root, files.root) ? [theme.files.root] : [])
      .map(whereabouts)
      // Some sites make their whole source the includes folder.
      .filter((folder) => !isInside(folder, files.root))
  )
}

/** What is in the destination gets removed, so it must share nothing with the site's sources. */
export function assertSafeDestination(project: Project): void {
  const { root, files, configFiles } = project
  const destination = whereabouts(project.destination)
  const refuse = (reason: string): never => {
    throw new SiteError(`The destination ${project.destination} ${reason}.`, { remedy: REMEDY })
  }
  if (isInside(destination, files.root) || isInside(destination, root)) refuse('holds the source')
  if (existsSync(destination) && !lstatSync(destination).isDirectory()) refuse('is a file')
  for (const path of [...contentFolders(project), ...configFiles.map(whereabouts)]) {
    if (isInside(path, destination)) refuse(`lies in ${relative(root, path)}, which is part of the source`)
    if (isInside(destination, path) && existsSync(path))
      refuse(`holds ${relative(root, path)}, which is part of the source`)
  }
  if (isInside(files.root, destination) && relative(files.root, destination).split(sep).includes('_posts')) {
    refuse('lies in a folder of posts')
  }
}

/** As in Jekyll, each entry is the start of a path: `.git` also keeps `.gitignore`. */
function keeper({ config }: Project): (path: string) => boolean {
  const kept = (config.keep_files as string[]).map((path) => `/${path.replace(/^\.?\//, '')}`)
  return (path) => kept.some((prefix) => path.startsWith(prefix))
}

/** Absolute paths, each folder after its contents. A link is an entry like a file, and is never followed. */
function findObsolete(project: Project, wanted: Set<string>): { obsolete: string[]; linksInTheWay: string[] } {
  const [isKept, wantedFolders] = [keeper(project), new Set([...wanted].flatMap(foldersAbove))]
  const [obsolete, linksInTheWay]: [string[], string[]] = [[], []]
  /** Says whether all of the folder goes. */
  const visit = (folder: string): boolean =>
    readdirSync(project.destination + folder, { withFileTypes: true })
      .map((entry) => {
        const path = `${folder}/${entry.name}`
        const isNeeded = wanted.has(path) || wantedFolders.has(path)
        if (entry.isSymbolicLink() && isNeeded) linksInTheWay.push(join(project.destination, path))
        if (isKept(path) && !wantedFolders.has(path)) return false
        const goes = entry.isDirectory()
          ? visit(path) && !wantedFolders.has(path)
          : !(entry.isFile() && wanted.has(path))
        if (goes && !isKept(path)) obsolete.push(join(project.destination, path))
        return goes && !isKept(path)
      })
      .every(Boolean)
  if (existsSync(project.destination)) visit('')
  return { obsolete, linksInTheWay }
}

/** A hook can spare a path, with all that is in it and the folders above it, but it cannot add one. */
async function leftByHooks({ registry }: Project, obsolete: string[]): Promise<string[]> {
  const listed = [...obsolete]
  await registry.hooks.trigger(['clean'], 'on_obsolete', listed)
  const spared = new Set(obsolete)
  for (const path of listed) spared.delete(path)
  if (spared.size === 0) return obsolete
  const holders = new Set([...spared].flatMap(foldersAbove))
  return obsolete.filter((path) => !holders.has(path) && ![path, ...foldersAbove(path)].some((one) => spared.has(one)))
}

/** A destination such as `docs` may turn out to be a folder of pages, which a build never leaves behind. */
function assertNoPages({ destination, files }: Project, obsolete: string[]): void {
  const folder = relative(files.root, whereabouts(destination)).split(sep).join('/')
  if (/(?:^|\/)[._]/.test(folder)) return
  for (const path of obsolete) {
    const file = [folder, ...relative(destination, path).split(sep)].join('/')
    if (!files.isFile(file) || !files.startsWithFrontMatter(file)) continue
    throw new SiteError(`This file has front matter, so the destination ${destination} seems to hold source.`, {
      file,
      remedy: `${REMEDY} Or, if the file is old output, remove it yourself.`,
    })
  }
}

/**
 * Removes from the destination all that is neither in `wanted` (paths that start with `/`) nor under `keep_files`, and
 * gives what it removed. Afterwards no link stands where a wanted file goes, so writing one stays in the destination.
 */
export async function removeObsolete(
  project: Project,
  wanted: Set<string>,
  { dryRun = false } = {},
): Promise<string[]> {
  const { obsolete, linksInTheWay } = findObsolete(project, wanted)
  const going = await leftByHooks(project, obsolete)
  const link = linksInTheWay.find((path) => !going.includes(path))
  if (link) {
    throw new SiteError(`${link} is a link that is to be kept, and the site's files would be written through it.`, {
      remedy: 'Remove the link, or take it out of "keep_files".',
    })
  }
  assertNoPages(project, going)
  for (const path of dryRun ? [] : going) {
    if (lstatSync(path, { throwIfNoEntry: false })?.isDirectory()) rmdirSync(path)
    else rmSync(path, { force: true })
  }
  return going
}
