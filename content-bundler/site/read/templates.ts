import { SiteError } from '../../../src/errors.ts'
import { basename, dirname, extname, joinPath, withoutExtension } from '../../../src/values/paths.ts'
import { folderSetting } from '../../source/config/load.ts'
import type { SourceFiles } from '../../source/input/source-files.ts'
import { includeNamesIn, namePattern } from '../include-names.ts'
import type { Site, TemplateSource } from '../model/site.ts'
import { readParsedFile } from './parsed-file.ts'

/** A file that cannot be read fails only the pages that use it. */
function orError(file: string, read: () => Omit<TemplateSource, 'file'>): TemplateSource {
  try {
    return { file, ...read() }
  } catch (error) {
    if (!(error instanceof SiteError)) throw error
    return { file, body: error, line: 1 }
  }
}

function readText(files: SourceFiles, file: string): TemplateSource {
  return orError(file, () => ({ body: files.remember(file, 'text', () => files.text(file)), line: 1 }))
}

function readFolders(site: Site, files: SourceFiles, layouts: string, includes: string): void {
  // Of `tag.html` and `tag.xml`, Jekyll keeps the one that it reads last.
  for (const entry of files.walk(layouts).toReversed()) {
    if (extname(entry) === '' || /^[._#~]|~$/.test(basename(entry))) continue
    const file = joinPath(layouts, entry)
    site.addTemplate(
      'layout',
      withoutExtension(entry),
      orError(file, () => {
        const { data, body, line } = readParsedFile(site, files, file)
        return { data, body, line }
      }),
    )
  }
  // Some sites make their whole source the includes folder.
  const isWorthPacking = (path: string): boolean => !/^(?:\..*|node_modules|_site)$/.test(basename(path))
  for (const entry of files.walk(includes, isWorthPacking)) {
    site.addTemplate('include', entry, readText(files, joinPath(includes, entry)))
  }
}

export function readTemplates(site: Site): void {
  const { files, theme } = site.project
  const folder = (setting: unknown): string => files.asStored(folderSetting(setting))
  readFolders(site, files, folder(site.config.layouts_dir), folder(site.config.includes_dir))
  if (theme) readFolders(site, theme.files, '_layouts', '_includes')
}

function relativeIncludesIn(body: unknown): string[] {
  if (typeof body !== 'string' || !body.includes('include_relative')) return []
  return includeNamesIn(body).flatMap(({ name, isRelative }) => (isRelative ? [name] : []))
}

const BINARY_FILE = /\.(?:png|jpe?g|gif|webp|avif|ico|pdf|zip|gz|mp[34]|webm|mov|woff2?|ttf|otf|eot)$/i

/** For a name with `{{ outputs }}` in it, every text file that it could come to mean. */
function filesNamed(files: SourceFiles, folder: string, name: string): string[] {
  if (!name.includes('{{')) return [files.asStored(joinPath(folder, name))].filter((path) => files.isFile(path))
  const couldBe = namePattern(name.normalize())
  return files
    .walk(folder, (path) => !/^(?:\..*|node_modules|_site|vendor)$/.test(basename(path)))
    .filter((path) => couldBe.test(path.normalize()) && !BINARY_FILE.test(path) && !basename(path).startsWith('.'))
    .map((path) => joinPath(folder, path))
}

/** Packs what `include_relative` can reach. Its names are relative to the page, even in a layout or an include. */
export function readRelativeIncludes(site: Site): void {
  const { files } = site.project
  const shared = [...site.templates.values()].flatMap(({ body }) => relativeIncludesIn(body))
  const done = new Set<string>()
  const pack = (folder: string, names: string[]): void => {
    for (const name of names) {
      if (done.has(`${folder}\n${name}`)) continue
      done.add(`${folder}\n${name}`)
      for (const file of filesNamed(files, folder, name)) {
        const template = readText(files, file)
        site.addTemplate('file', file, template)
        pack(folder, relativeIncludesIn(template.body))
      }
    }
  }
  for (const { file, content, hasLiquid } of [...site.documents, ...site.pages]) {
    const names = hasLiquid ? [...shared, ...relativeIncludesIn(content)] : shared
    if (names.length > 0) pack(dirname(file), names)
  }
}
