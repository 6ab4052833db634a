import { type SiteError, toProblem } from '../../../src/errors.ts'
import { hasLiquid } from '../../../src/liquid/engine.ts'
import { type ParsedFile, parseFrontMatter } from '../../source/input/front-matter.ts'
import type { SourceFiles } from '../../source/input/source-files.ts'
import type { Shelved } from '../../source/shelf.ts'
import type { Site } from '../model/site.ts'

export interface ParsedDocument extends ParsedFile {
  /** If it is set, `body` is empty. */
  shelved?: Shelved
  hasLiquid?: boolean
}

const parse = ({ zone }: Site, files: SourceFiles, file: string): ParsedFile =>
  parseFrontMatter(files.text(file), zone, file, files.warn)

/** For front matter that could not be read. Jekyll goes on, with no data. */
export function reportUnread({ config, project }: Site, error: SiteError | undefined): void {
  if (error && config.strict_front_matter === true) throw error
  if (error) project.log.warn(toProblem(error))
}

/** A file's front matter and body. The result is shared between passes. */
export function readParsedFile(site: Site, files: SourceFiles, file: string): ParsedFile {
  const parsed = files.remember(file, 'front matter', () => parse(site, files, file))
  reportUnread(site, parsed.error)
  return parsed
}

/** The same for a collection's document, whose body may go on the shelf. The caller reports its `error`. */
export function readParsedDocument(site: Site, file: string): ParsedDocument {
  const { files, shelf } = site.project
  return files.remember(file, 'parsed document', () => {
    const parsed = parse(site, files, file)
    const shelved = shelf?.take(parsed.body)
    return shelved ? { ...parsed, body: '', shelved, hasLiquid: hasLiquid(parsed.body) } : parsed
  })
}
