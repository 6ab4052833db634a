import { toProblem } from '../../../src/errors.ts'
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

function reported<Parsed extends ParsedFile>({ config, project }: Site, parsed: Parsed): Parsed {
  if (parsed.error && config.strict_front_matter === true) throw parsed.error
  // Jekyll goes on, with no data.
  if (parsed.error) project.log.warn(toProblem(parsed.error))
  return parsed
}

/** A file's front matter and body. The result is shared between passes. */
export function readParsedFile(site: Site, files: SourceFiles, file: string): ParsedFile {
  return reported(
    site,
    files.remember(file, 'front matter', () => parse(site, files, file)),
  )
}

/** The same for a collection's document, whose body may go on the shelf. */
export function readParsedDocument(site: Site, file: string): ParsedDocument {
  const { files, shelf } = site.project
  if (!shelf) return readParsedFile(site, files, file)
  const read = (): ParsedDocument => {
    const parsed = parse(site, files, file)
    const shelved = shelf.take(parsed.body)
    return shelved ? { ...parsed, body: '', shelved, hasLiquid: hasLiquid(parsed.body) } : parsed
  }
  return reported(site, files.remember(file, 'shelved front matter', read))
}
